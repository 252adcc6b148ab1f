import { createRequire } from 'node:module'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { withSlashes } from '@mau-js/compiler/internal/host'
import { realPath } from '@mau-js/core/internal/files'
import type { Markdown, Site } from './types.ts'

const followsLinks = new WeakSet<Markdown>()

/** The site's markdown-it, of which VitePress makes only one. It is taught that a link to `a.mau` is one to a page. */
export async function markdownOf(site: Site): Promise<Markdown> {
  const entry = createRequire(join(site.root, 'index.js')).resolve('vitepress')
  const { createMarkdownRenderer } = await import(pathToFileURL(entry).href)
  const markdown: Markdown = await createMarkdownRenderer(site.srcDir, optionsOf(site), site.site.base, site.logger)
  const { rules } = markdown.renderer
  const { link_open: open } = rules
  if (!open || followsLinks.has(markdown)) return markdown
  followsLinks.add(markdown)
  rules.link_open = (tokens, index, ...rest) => {
    const token = tokens[index]
    const [, path, end] = /^(?![a-z][a-z\d+.-]*:|\/\/)([^?#]*)\.mau([?#].*|)$/i.exec(token?.attrGet('href') ?? '') ?? []
    if (path && token?.attrGet('download') === null && token.attrGet('target') === null)
      token.attrSet('href', `${path}.md${end}`)
    return open(tokens, index, ...rest)
  }
  return markdown
}

/** Since VitePress 2, a locale has Markdown options of its own. */
function optionsOf({ markdown, site }: Site): object | undefined {
  const own = Object.entries(site.locales ?? {}).flatMap(([name, locale]) =>
    locale.markdown ? [[name, locale.markdown]] : [],
  )
  return own.length > 0 ? { ...markdown, locales: Object.fromEntries(own) } : markdown
}

export type MarkdownEnv = ReturnType<typeof envOf>

/** What the site's markdown-it plugins are told of the page that a document is. */
export function envOf(document: string, { srcDir, rewrites, cleanUrls, site }: Site) {
  const page = withSlashes(relative(realPath(srcDir) ?? srcDir, document)).replace(/\.mau$/, '.md')
  const relativePath = rewrites.map[page] ?? page
  const localeIndex = Object.keys(site.locales ?? {}).find((locale) => relativePath.startsWith(`${locale}/`)) ?? 'root'
  return { path: withSlashes(join(srcDir, relativePath)), realPath: document, relativePath, cleanUrls, localeIndex }
}

/** A run of backticks that is longer than any in the text. */
export function backticksAround(text: string, atLeast: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), atLeast))
}
