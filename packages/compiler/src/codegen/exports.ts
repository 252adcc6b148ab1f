import { relative } from 'node:path'
import { toData } from '@mau-js/core'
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
