import { digestOf } from '../../digest.ts'
import { BY_PATH } from '../../host.ts'
import type { Page } from '../../page.ts'
import type { LiveModule, ModuleSource } from '../../result.ts'
import { COPY_BUTTON } from '../../runtime/copy.ts'
import { shippedFile } from '../../shipped-file.ts'
import { dataWithUrls } from '../assets.ts'
import { declare, type Exports, pageExports } from '../exports.ts'
import { chooseFramework } from '../frameworks/choose.ts'
import { literal, stringLiteral } from '../literal.ts'
import { copyButtonIn } from './copy-button.ts'
import { itemsOf, liveKey } from './items.ts'
import { checkRunnable, codeThatRuns, liveModule, shownFileOf } from './live-module.ts'
import { fileOf, missingComponent } from './mapping.ts'
import { planOf } from './plan.ts'
import { withRouter } from './router.ts'
import { type Slot, Slots } from './slots.ts'

/** The module whose default export is the page as a component. */
export async function componentModule(page: Page, asRoute: boolean): Promise<ModuleSource> {
  const { file, context, compilation } = page
  const { hot, imports: by = BY_PATH } = context.host
  const framework =
    context.host.framework ?? chooseFramework(context.config, compilation.document.tree.position, page.dependencies)
  const slots = new Slots(page)
  const { output } = await page.render({ override: slots.override })
  const copyButton = copyButtonIn(compilation.words)
  const body = itemsOf(planOf(output, slots, copyButton), framework, page)
  const plain = await page.renderAgainPlain()
  const exports = pageExports(page, plain)
  const runtime = (name: string) => JSON.stringify(by.file(shippedFile(`runtime/${name}`), file))
  const routed = withRouter(body, page, { asRoute, framework, html: plain.output, runtime })

  const modules = new Map<string, string>()
  const versions: Record<string, string> = {}
  const live = new Map<string, string>()
  const liveModules = new Map<number, LiveModule>()
  const packages: NonNullable<ModuleSource['packages']> = []
  const specifierOf = (slot: Extract<Slot, { kind: 'live' | 'mapped' }>): string => {
    if (slot.kind === 'live') {
      checkRunnable(slot.node, framework)
      const shown = shownFileOf(slot.node)
      if (shown) return (by.shown ?? by.file)(shown, file)
      const { number: block, node } = slot
      liveModules.set(block, { block, language: node.language, ...liveModule(page, block) })
      return by.live(file, block, node.language)
    }
    const found = fileOf(slot.mapped, slot.node.position, page)
    if (found) return by.file(found, file)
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

  const imports = [...modules.values()].map(
    (specifier, index) => `import _part${index} from ${JSON.stringify(specifier)}`,
  )
  const components = [...modules.keys()].map((key, index) => `[${stringLiteral(key)}]: _part${index}`)
  components.push(...routed.components)
  const [className] = Object.keys(framework.attributes({ class: '' }, false))
  const packed = dataWithUrls(routed.items, page)
  const ownButton = copyButton === COPY_BUTTON ? '' : `, ${stringLiteral(copyButton)}`
  const fields = [
    `items: /*@__PURE__*/_unpack(${packed}, '${className}'${ownButton})`,
    `components: { ${components.join(', ')} }`,
  ]
  const hasTabs = output.includes('<label class="tab">')
  // As a field, the call is dropped along with a page that nothing shows.
  if (hasTabs) fields.push('tabs: /*@__PURE__*/_syncTabs()')
  if (hot) fields.push(`versions: ${literal({ page: digestOf(packed + exports.metadata), components: versions })}`)
  if (hot) fields.push('edits: _edits')
  const definition = `{ ${fields.join(', ')} }`
  const own = framework.exportPage?.({ page, definition, live })
  packages.push(...(own?.packages ?? []))
  const lines = [
    framework.imports(runtime),
    `import { unpack as _unpack } from ${runtime('packed-blocks.js')}`,
    ...(hasTabs ? [`import { syncTabs as _syncTabs } from ${runtime('tabs.js')}`] : []),
    ...(hot ? [`import * as _edits from ${runtime('edits.js')}`] : []),
    ...imports,
    declare(exports),
    ...routed.statements,
    own?.code ?? `export default /*@__PURE__*/createPage(${definition}${hot ? `, ${hot}` : ''})`,
    ...(hot ? [acceptEdits(hot, exports)] : []),
  ]
  return {
    code: `${lines.join('\n')}\n`,
    exports: hot && digestsOf(exports),
    packages,
    live: [...liveModules.values()],
    meta: own?.meta,
  }
}

function digestsOf(exports: Exports): Record<string, string> {
  return Object.fromEntries(Object.entries(exports).map(([name, value]) => [name, digestOf(value)]))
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
