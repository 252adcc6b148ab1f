import { fileURLToPath } from 'node:url'
import { type Position, type TocEntry, walk } from '@mau-js/core'
import { errorAt, type Span } from '@mau-js/core/internal/diagnostics'
import { readFrontMatter } from '@mau-js/core/internal/front-matter'
import type { MarkdownHeading } from 'astro'
import { literal, type Page, stringLiteral, withSlashes } from 'unplugin-mau/internal/astro'

const runtimeFile = (name: string) =>
  JSON.stringify(withSlashes(fileURLToPath(new URL(`./runtime/${name}`, import.meta.url))))

export const RUNTIME = runtimeFile('page.js')

interface Facts {
  definition: string
  live: Map<string, string>
  url: string | undefined
  takesLayout: boolean
}

/** The end of a document's module: the exports that a Markdown file has in Astro. */
export function pageExports(page: Page, { definition, live, url, takesLayout }: Facts) {
  warnOfLinksWithoutAddress(page)
  const layout = takesLayout ? layoutOf(page) : undefined
  const code = `import { createPage } from ${RUNTIME}
import _Copy from ${runtimeFile('Copy.astro')}
${layout ? `import _Layout from ${JSON.stringify(layout.specifier)}` : 'const _Layout = undefined'}
export const frontmatter = metadata
export const file = ${stringLiteral(withSlashes(page.file))}
export const url = ${literal(url)}
export const getHeadings = () => ${literal(headingsOf(page.compilation.document.toc))}
export const rawContent = () => ${stringLiteral(bodyOf(page).body)}
export const compiledContent = async () => html
const _page = { ...${definition}, islands: ${literal(Object.fromEntries(live))}, Copy: _Copy, file }
export const Content = /*@__PURE__*/createPage(_page)
export default /*@__PURE__*/createPage(_page, { Layout: _Layout, title, frontmatter, url, getHeadings, rawContent, compiledContent })`
  return { code, packages: layout ? [layout] : [] }
}

/** The text of a document after its front matter, and the front matter itself. */
export function bodyOf(page: Page): { body: string; rawData: string } {
  const source = sourceOf(page)
  const start = source.startOf(readFrontMatter(source, page.workshop.compiler.settings.limits)?.next ?? 0)
  return { body: source.text.slice(start).trim(), rawData: source.text.slice(0, start) }
}

function sourceOf({ compilation }: Page) {
  return (compilation.document.tree.position as Span).source
}

function headingsOf(toc: TocEntry[]): MarkdownHeading[] {
  return toc.flatMap(({ level, id, text, children }) => [{ depth: level, slug: id, text }, ...headingsOf(children)])
}

function layoutOf(page: Page): { specifier: string; error: Error } | undefined {
  const { layout } = page.compilation.document.metadata
  if (!layout) return undefined
  const source = sourceOf(page)
  const line = source.lines.findIndex((text) => /^:?layout\s*:/.test(text))
  const at = source.lineSpan(Math.max(line, 0))
  const hint = 'Give the path from this document, as in "../layouts/Post.astro", or one of the site\'s aliases.'
  if (typeof layout !== 'string') throw errorAt(at, 'missing-layout', '"layout" must be the path of a component.', hint)
  return { specifier: layout, error: errorAt(at, 'missing-layout', `Cannot find the layout "${layout}".`, hint) }
}

/** A link that still names a document would lead nowhere on the site. */
function warnOfLinksWithoutAddress({ compilation: { document, reporter }, workshop }: Page): void {
  if (!workshop.pages) return
  const isReported = (at: Position) =>
    document.warnings.some(({ file, line, column }) => file === at.file && line === at.line && column === at.column)
  walk(document.tree, (node) => {
    const path = node.type === 'macro-link' && /^(?!\/\/)[^:?#]*\.mau(?=[?#]|$)/.exec(node.target)?.[0]
    if (!path || isReported(node.position)) return
    const hint =
      'Say where the site shows it with the option "links": { folder: "src/content/blog", prefix: "/blog/" }.'
    reporter.warn(node.position, 'dead-link', `"${path}" is not a page, so its address is not known.`, hint)
  })
}
