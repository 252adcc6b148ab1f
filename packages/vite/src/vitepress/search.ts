import type { Page, Project } from '@mau-js/compiler/internal/host'
import type { Override } from '@mau-js/core/internal/pipeline'
import { escapeHtml } from '@mau-js/core/internal/tree'
import type { ViteDevServer } from 'vite'
import { header } from './headers.ts'
import { tellOfEdit } from './hot-update.ts'
import type { Pages } from './pages.ts'
import { frontMatterOf } from './stand-in.ts'
import type { Markdown, Section, Site } from './types.ts'

const HEADER = /<h([1-6])\b[^>]*>(.*?)<a class="header-anchor"[^>]*? href="#(.*?)".*?<\/h\1>/s

/**
 * The local search reads each page from the disk, and finds nothing there for ours. It then asks an option for the
 * page's sections, and that is where they are given.
 */
export function addToSearch(site: Site, pages: Pages, markdown: () => Promise<Markdown>, project: () => Project): void {
  const { provider, options } = site.site.themeConfig?.search ?? {}
  if (provider !== 'local' || !options) return
  const { _render: render, miniSearch } = options

  async function htmlOf(page: string): Promise<string> {
    const read = async (opened: Page) => ({
      frontMatter: frontMatterOf(opened.compilation),
      isHidden: opened.compilation.document.metadata.search === false,
      html: (await opened.render({ override: asText })).output.replace(/<style\b.*?<\/style>/gs, ''),
    })
    // With no target, plugins add nothing for the eye alone, such as the types in examples.
    const { value } = await project().open(pages.documentOf(page), read, { target: null })
    if (!value || !render) return value && !value.isHidden ? value.html : ''
    // On one line, it passes through Markdown as it is.
    const source = `${value.frontMatter}<div>${value.html.replaceAll('\n', ' ')}</div>\n`
    return render(source, { path: pages.idOf(page), relativePath: page, cleanUrls: site.cleanUrls }, await markdown())
  }

  // VitePress 2 asks this about a missing file too, and skips a page that has no HTML.
  options._render = async (source, env, md) => {
    if (pages.at(env.path)) return ' '
    if (render) return render(source, env, md)
    const html = (await md.renderAsync?.(source, env)) ?? md.render(source, env)
    return env.frontmatter?.search === false ? '' : html
  }
  options.miniSearch = {
    ...miniSearch,
    async _splitIntoSections(file, given) {
      const page = pages.at(file)
      const html = page ? await htmlOf(page) : given
      return (await miniSearch?._splitIntoSections?.(file, html)) ?? (page ? sectionsOf(html) : undefined)
    },
  }
}

export async function indexNewPage(page: string, server: ViteDevServer): Promise<void> {
  // The index throws for a page that it has from before, and has no way to replace one.
  await tellOfEdit('vitepress:local-search', server, page).catch(() => {})
  for (const [id, module] of server.moduleGraph.idToModuleMap)
    if (id.startsWith('/@localSearchIndex')) server.moduleGraph.invalidateModule(module)
}

/** No component is rendered here, so of one that stands for a macro there is only its text. */
const asText: Override = (node, parent, rendering) => {
  if (rendering.hasTemplate(node, parent)) return undefined
  if (node.type === 'header') return header(node, rendering)
  if (node.type === 'macro' && !node.content) return escapeHtml(node.attributes.args.join(' '))
  return node.type === 'include' ? '' : undefined
}

/** As in Markdown, what stands before the first header is in no section. */
function sectionsOf(html: string): Section[] {
  const [, ...parts] = html.split(HEADER)
  // The index refuses an anchor that it has already.
  const sections = new Map<string, Section>()
  const above: string[] = []
  for (let at = 0; at < parts.length; at += 4) {
    const [level, title = '', anchor = '', content = ''] = parts.slice(at, at + 4)
    above.length = Number(level) - 1
    above.push(textOf(title))
    if (above.at(-1) && !sections.has(anchor))
      sections.set(anchor, { anchor, titles: above.filter(Boolean), text: textOf(content) })
  }
  return [...sections.values()]
}

/** Our HTML has no line break between cells or items, whose words would run together. */
function textOf(html: string): string {
  return html
    .replace(/<\/(?:p|li|t[dh]|d[dt]|div|label|summary|(?:fig)?caption)>|<(?:br|[ou]l)\b[^>]*>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .trim()
}
