import { chooseFramework } from '../frameworks/choose.ts'
import { declare, type Exports, pageExports } from '../module/exports.ts'
import { literal, stringLiteral } from '../module/literal.ts'
import type { Page } from '../module/page.ts'
import type { Source } from '../module/source.ts'
import { shippedFile } from '../shipped-file.ts'
import { digestOf } from '../workshop/inputs.ts'
import { itemsOf, liveKey } from './items.ts'
import { checkRunnable, codeThatRuns, shownFileOf } from './live-module.ts'
import { fileOf, missingComponent } from './mapping.ts'
import { planOf } from './plan.ts'
import { type Slot, Slots } from './slots.ts'

/** The module whose default export is the page as a component. */
export async function componentModule(page: Page): Promise<Source> {
  const { file, workshop, compilation, assets } = page
  const { build } = workshop
  const framework = build.framework ?? chooseFramework(workshop.setup, compilation.document.tree.position)
  const slots = new Slots(page)
  const { output } = await page.render(slots.override)
  const items = itemsOf(planOf(output, slots), framework, page)
  const exports = pageExports(page, await page.renderAgainPlain())

  const modules = new Map<string, string>()
  const versions: Record<string, string> = {}
  const live = new Map<string, string>()
  const packages: NonNullable<Source['packages']> = []
  const specifierOf = (slot: Extract<Slot, { kind: 'live' | 'mapped' }>): string => {
    if (slot.kind === 'live') {
      checkRunnable(slot.node, framework)
      const shown = shownFileOf(slot.node)
      if (shown) return (build.imports.shown ?? build.imports.file)(shown, file)
      return build.imports.live(file, slot.number, slot.node.language)
    }
    const found = fileOf(slot.mapped, slot.node.position, page)
    if (found) return build.imports.file(found, file)
    packages.push({ specifier: slot.mapped.module, error: missingComponent(slot.mapped, slot.node.position) })
    return slot.mapped.module
  }
  for (const slot of slots.all) {
    if (slot.kind !== 'live' && slot.kind !== 'mapped') continue
    const key = slot.kind === 'live' ? liveKey(slot.number) : slot.mapped.name
    const specifier = modules.get(key) ?? specifierOf(slot)
    modules.set(key, specifier)
    if (slot.kind === 'live') live.set(key, specifier)
    versions[key] = digestOf(slot.kind === 'live' ? specifier + codeThatRuns(slot.node) : specifier)
  }

  const runtime = (name: string) => JSON.stringify(build.imports.file(shippedFile(`runtime/${name}`), file))
  const imports = [...modules.values()].map(
    (specifier, index) => `import _part${index} from ${JSON.stringify(specifier)}`,
  )
  const components = [...modules.keys()].map((key, index) => `[${stringLiteral(key)}]: _part${index}`)
  const [className] = Object.keys(framework.attributes({ class: '' }, false))
  const packed = assets.items(items)
  const fields = [`items: /*@__PURE__*/_unpack(${packed}, '${className}')`, `components: { ${components.join(', ')} }`]
  if (build.hot)
    fields.push(`versions: ${literal({ page: digestOf(packed + exports.metadata), components: versions })}`)
  const definition = `{ ${fields.join(', ')} }`
  const own = framework.exportPage?.(page, definition, live)
  packages.push(...(own?.packages ?? []))
  const lines = [
    framework.imports(runtime),
    `import { unpack as _unpack } from ${runtime('usual-blocks.js')}`,
    ...imports,
    declare(exports),
    own?.code ?? `export default /*@__PURE__*/createPage(${definition}${build.hot ? `, ${build.hot}` : ''})`,
    ...(build.hot ? [acceptEdits(build.hot, exports)] : []),
  ]
  return { code: `${lines.join('\n')}\n`, exports, packages }
}

/** Under Vite the server knows which importers an edit concerns. webpack's learn of it when more than the body changes. */
function acceptEdits(hot: string, { title, metadata, toc }: Exports): string {
  if (hot === 'import.meta.hot') return `if (${hot}) ${hot}.accept()`
  const outline = JSON.stringify(digestOf(`${title}${metadata}${toc}`))
  return `if (${hot}) {
  ${hot}.accept()
  ${hot}.dispose((data) => { data.outline = ${outline} })
  if (${hot}.data && ${hot}.data.outline !== ${outline}) ${hot}.invalidate()
}`
}
