import { relative } from 'node:path'
import { toData } from '@mau-js/core'
import type { Rendered } from '@mau-js/core/internal/compiler'
import { withSlashes } from '../request.ts'
import { literal, plainLiteral, stringLiteral } from './literal.ts'
import type { Page } from './page.ts'

/** Each export's name, with the expression for its value. */
export type Exports = Record<string, string>

export function metaExports({ compilation: { document } }: Page): Exports {
  return { title: literal(document.title), metadata: literal(document.metadata), toc: plainLiteral(document.toc) }
}

export function pageExports(page: Page, { output, renderToc }: Rendered): Exports {
  return { ...metaExports(page), html: page.assets.html(output), tocHtml: page.assets.html(renderToc()) }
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
export function treeModule({ compilation, workshop }: Page): string {
  const sources = new Map<string, string>()
  const json = JSON.stringify(toData(compilation.document.tree), (key, value) => {
    if (key !== '_context' || typeof value?.start_line !== 'number') return value
    const source = sources.get(value.source) ?? withSlashes(relative(workshop.setup.root, value.source))
    sources.set(value.source, source)
    return { ...value, source }
  })
  return `export default /*@__PURE__*/JSON.parse(${stringLiteral(json)})\n`
}
