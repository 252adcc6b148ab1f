import { literal, type PageToExport, stringLiteral, withSlashes } from '@mau-js/compiler/internal/host'
import type { MauError, TocEntry } from '@mau-js/core'
import { errorAt, type Span } from '@mau-js/core/internal/diagnostics'
import { readFrontMatter } from '@mau-js/core/internal/files'
import type { Compilation, Settings } from '@mau-js/core/internal/pipeline'
import type { MarkdownHeading } from 'astro'
import { imagesOf } from './images.ts'
import { runtimeFile } from './runtime-file.ts'

interface Place {
  url: string | undefined
  takesLayout: boolean
  copyScript: string
}

/** The end of a document's module: the exports that a Markdown file has in Astro. */
export function pageExports({ page, definition, islands }: PageToExport, { url, takesLayout, copyScript }: Place) {
  const { compilation, context } = page
  const images = imagesOf(page)
  const layout = takesLayout ? layoutOf(compilation) : undefined
  const code = `import { createPage } from ${JSON.stringify(runtimeFile('page.js'))}
import _Copy from ${JSON.stringify(copyScript)}
${layout ? `import _Layout from ${JSON.stringify(layout.specifier)}` : 'const _Layout = undefined'}
${declareOptimizer(images)}
export const frontmatter = metadata
export const file = ${stringLiteral(withSlashes(page.file))}
export const url = ${literal(url)}
export const getHeadings = () => ${literal(headingsOf(compilation.document.toc))}
export const rawContent = () => ${stringLiteral(bodyOf(compilation, context.pipeline.settings).body)}
export const compiledContent = async () => _optimize(html)
const _page = { ...${definition}, islands: ${literal(Object.fromEntries(islands))}, Copy: _Copy, file, html, optimize: _optimize }
export const Content = /*@__PURE__*/createPage(_page)
export default /*@__PURE__*/createPage(_page, { Layout: _Layout, title, frontmatter, url, getHeadings, rawContent, compiledContent })`
  return { code, packages: layout ? [layout] : [], meta: { astro: metadataOf(islands), mauImages: [...images.keys()] } }
}

function declareOptimizer(images: Map<string, string>): string {
  if (images.size === 0) return 'const _optimize = (html) => html'
  const imports = [...images.keys()].map((file, index) => `import _image${index} from ${JSON.stringify(file)}`)
  const pairs = [...images.values()].map((url, index) => `[${url}, _image${index}]`)
  return `import { optimizer as _optimizer } from ${JSON.stringify(runtimeFile('images.js'))}
${imports.join('\n')}
const _optimize = /*@__PURE__*/_optimizer([${pairs.join(', ')}])`
}

/** The text of a document after its front matter, and the front matter itself. */
export function bodyOf(compilation: Compilation, { limits }: Settings): { body: string; rawData: string } {
  const source = sourceOf(compilation)
  const start = source.startOf(readFrontMatter(source, limits)?.next ?? 0)
  return { body: source.text.slice(start).trim(), rawData: source.text.slice(0, start) }
}

function sourceOf(compilation: Compilation) {
  return (compilation.document.tree.position as Span).source
}

function headingsOf(toc: TocEntry[]): MarkdownHeading[] {
  return toc.flatMap(({ level, id, text, children }) => [{ depth: level, slug: id, text }, ...headingsOf(children)])
}

function layoutOf(compilation: Compilation): { specifier: string; error: MauError } | undefined {
  const { layout } = compilation.document.metadata
  if (!layout) return undefined
  const source = sourceOf(compilation)
  const line = source.lines.findIndex((text) => /^:?layout\s*:/.test(text))
  const at = source.lineSpan(Math.max(line, 0))
  const hint = 'Give the path from this document, as in "../layouts/Post.astro", or one of the site\'s aliases.'
  if (typeof layout !== 'string') throw errorAt(at, 'missing-layout', '"layout" must be the path of a component.', hint)
  return { specifier: layout, error: errorAt(at, 'missing-layout', `Cannot find the layout "${layout}".`, hint) }
}

/** This is how Astro learns which modules to bundle for the browser. */
function metadataOf(islands: PageToExport['islands']) {
  const all = (wanted: string) =>
    [...islands.values()].flatMap(({ hydration, ...island }) =>
      hydration === wanted ? { ...island, resolvedPath: '' } : [],
    )
  return {
    hydratedComponents: all('hydrated'),
    clientOnlyComponents: all('client-only'),
    serverComponents: [],
    scripts: [],
    propagation: 'none',
    containsHead: false,
    pageOptions: {},
  }
}
