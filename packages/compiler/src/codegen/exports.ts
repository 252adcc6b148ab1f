import { relative } from 'node:path'
import { toData } from '@mau-js/core'
import { isRecord } from '@mau-js/core/internal/options'
import type { Rendered } from '@mau-js/core/internal/pipeline'
import type { Page } from '../page.ts'
import { withSlashes } from '../request.ts'
import { dataWithUrls, textWithUrls } from './assets.ts'
import { literal, plainLiteral, stringLiteral } from './literal.ts'

/** Each export's name, with the expression for its value. */
export type Exports = Record<string, string>

export function metaExports(page: Page): Exports {
  const { title, metadata, toc } = page.compilation.document
  const tocData = page.placeholders.all.length > 0 ? dataWithUrls(toc, page) : plainLiteral(toc)
  return { title: literal(title), metadata: dataWithUrls(metadata, page), toc: tocData }
}

export function pageExports(page: Page, { output, renderToc }: Rendered): Exports {
  return {
    ...metaExports(page),
    html: textWithUrls(output, true, page),
    tocHtml: textWithUrls(renderToc(), true, page),
  }
}

/** One constant for each, so that a bundler can shake out those that are not used. */
export function declare(exports: Exports): string {
  return Object.entries(exports)
    .map(([name, value]) => `export const ${name} = ${value}\n`)
    .join('')
}

export function declareWithDefault(exports: Exports): string {
  return `${declare(exports)}export default { ${Object.keys(exports).join(', ')} }\n`
}

/** A bundle should not give away the paths of the machine that built it. */
export function treeModule({ compilation, context }: Page): string {
  const sources = new Map<string, string>()
  const json = JSON.stringify(toData(compilation.document.tree), (key, value) => {
    if (key !== '_context' || typeof value?.start_line !== 'number') return value
    const source = sources.get(value.source) ?? withSlashes(relative(context.config.root, value.source))
    sources.set(value.source, source)
    return { ...value, source }
  })
  return `export default /*@__PURE__*/JSON.parse(${stringLiteral(json)})\n`
}

/** A view's data as the default export. The fields of an object are exported by their names too. */
export function dataModule(data: unknown, page: Page): string {
  const literalOf = (value: unknown) =>
    typeof value === 'string' && value === data ? textWithUrls(value, false, page) : dataWithUrls(value, page)
  const fields = isRecord(data) && Object.getPrototypeOf(data) === Object.prototype ? Object.entries(data) : []
  if (
    fields.length === 0 ||
    fields.some(([name]) => !/^[a-z_$][\w$]*$/i.test(name) || name === 'default' || name === '__proto__')
  )
    return `export default ${literalOf(data)}\n`
  // A name such as `class` can be exported, but not declared.
  const constants = fields.map(([, value], at) => `const _field${at} = ${literalOf(value)}\n`).join('')
  const list = (pair: (name: string, constant: string) => string) =>
    fields.map(([name], at) => pair(name, `_field${at}`)).join(', ')
  return `${constants}export { ${list((name, own) => `${own} as ${name}`)} }\nexport default { ${list((name, own) => `${name}: ${own}`)} }\n`
}
