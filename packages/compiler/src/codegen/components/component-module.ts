import { digestOf } from '../../digest.ts'
import { BY_PATH } from '../../host.ts'
import type { Page } from '../../page.ts'
import type { ModuleSource } from '../../result.ts'
import { COPY_BUTTON } from '../../runtime/copy.ts'
import { shippedFile } from '../../shipped-file.ts'
import { dataWithUrls } from '../assets.ts'
import { declare, type Exports, pageExports } from '../exports.ts'
import { chooseFramework } from '../frameworks/choose.ts'
import { literal, stringLiteral } from '../literal.ts'
import { componentImports } from './component-imports.ts'
import { copyButtonIn } from './copy-button.ts'
import { itemsOf } from './items.ts'
import { planOf } from './plan.ts'
import { withRouter } from './router.ts'
import { classNameIn, Slots } from './slots.ts'

/** The module whose default export is the page as a component. */
export async function componentModule(page: Page, asRoute: boolean): Promise<ModuleSource> {
  const { file, context, compilation } = page
  const { hot, imports: by = BY_PATH } = context.host
  const framework =
    context.host.framework ?? chooseFramework(context.config, compilation.document.tree.position, page.dependencies)
  const slots = new Slots(page, framework)
  await slots.prepare()
  const { output } = await page.render({ override: slots.override })
  const copyButton = copyButtonIn(compilation.words)
  const body = itemsOf(planOf(output, slots, copyButton), framework, page)
  const plain = await page.renderAgainPlain()
  const exports = pageExports(page, plain)
  const runtime = (name: string) => JSON.stringify(by.file(shippedFile(`runtime/${name}`), file))
  const routed = withRouter(body, page, { asRoute, framework, html: plain.output, runtime })

  const { imports, components, versions, islands, packages, live } = componentImports(slots.all, page, framework)
  components.push(...routed.components)
  const className = classNameIn(framework)
  const packed = dataWithUrls(routed.items, page)
  const ownButton = copyButton === COPY_BUTTON ? '' : `, ${stringLiteral(copyButton)}`
  const fields = [
    `items: /*@__PURE__*/_unpack(${packed}, '${className}'${ownButton})`,
    `components: { ${components.join(', ')} }`,
  ]
  const hasTabs = output.includes('<label class="tab">') || slots.all.some(({ node }) => node.type === 'blockgroup')
  // As a field, the call is dropped along with a page that nothing shows.
  if (hasTabs) fields.push('tabs: /*@__PURE__*/_syncTabs()')
  if (hot) fields.push(`versions: ${literal({ page: digestOf(packed + exports.metadata), ...versions })}`)
  if (hot) fields.push('edits: _edits')
  const definition = `{ ${fields.join(', ')} }`
  const own = framework.exportPage?.({ page, definition, islands })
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
    live,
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
