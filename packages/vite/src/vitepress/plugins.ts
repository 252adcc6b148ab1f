import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { vue } from '@mau-js/compiler/internal/frameworks'
import { type Host, type PluginOptions, type Project, withSlashes } from '@mau-js/compiler/internal/host'
import { mergeOptions } from '@mau-js/core/internal/options'
import { type Integration, vitePlugin, vitePress } from 'unplugin-mau/internal/vite'
import type { Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import { headerIdFrom } from './headers.ts'
import { tellOfEdit } from './hot-update.ts'
import { markdownOf } from './markdown.ts'
import { completePageData } from './page-data.ts'
import { Pages, UNDERSCORED } from './pages.ts'
import { addToSearch, indexNewPage } from './search.ts'
import { type StandIn, standInFor } from './stand-in.ts'
import { VitePressTheme } from './theme.ts'
import type { Markdown, Site } from './types.ts'

const STYLESHEET = withSlashes(fileURLToPath(new URL('./vitepress.css', import.meta.url)))

const siteOf = (config: object) => (config as { vitepress: Site }).vitepress

/** The Mau plugin with VitePress's look, and a plugin that gives VitePress a page for each document. */
export function vitePressPlugins(options: PluginOptions): Plugin[] {
  const standIns = new Map<string, StandIn>()
  let site: Site
  let pages: Pages
  let isServing = false
  const documents = vitePlugin(options, integration())
  const project = () => documents.api.project() as Project

  async function load(page: string): Promise<string> {
    const standIn = await standInFor(page, pages.documentOf(page), project(), isServing)
    standIns.set(page, standIn)
    return standIn.markdown
  }

  /** The body updates itself. VitePress sends the new title and front matter if it is told that its page was edited. */
  async function updatePageData(server: ViteDevServer): Promise<void> {
    project().expectChanges()
    for (const [page, before] of [...standIns]) {
      if (!pages.named(page) || !before.isOutdated()) continue
      const markdown = await load(page)
      if (markdown === before.markdown) continue
      const file = pages.idOf(page)
      server.moduleGraph.onFileChange(file)
      // VitePress 2 sends the data whenever it transforms a page.
      if (!(await tellOfEdit('vitepress', server, file, markdown))) await server.warmupRequest(`/${page}`)
    }
  }

  async function updatePages(server: ViteDevServer): Promise<void> {
    const before = new Set(pages.all)
    pages.scan()
    const added = pages.all.filter((page) => !before.delete(page))
    for (const page of [...added, ...before]) server.moduleGraph.onFileChange(pages.idOf(page))
    if (before.size > 0) server.ws.send({ type: 'full-reload' })
    project().expectChanges()
    for (const page of added) await indexNewPage(page, server)
  }

  const pagesPlugin: Plugin = {
    name: 'mau:vitepress',
    // VitePress adds it after its own plugin, whose config has the site.
    config: {
      order: 'post',
      async handler(config, { command }) {
        isServing = command === 'serve'
        // A build runs this twice, for the browser and for SSR.
        if (site !== siteOf(config)) {
          site = siteOf(config)
          pages = new Pages(site)
          completePageData(site, pages, standIns)
          addToSearch(site, pages, () => markdownOf(site), project)
        }
        // Before VitePress asks for it, or each of us would make one.
        await markdownOf(site)
        if (isServing) return undefined
        const entries = pages.all.map((page) => [pages.publishedAs(page).replaceAll('/', '_'), pages.idOf(page)])
        return { build: { rollupOptions: { input: Object.fromEntries(entries) } } }
      },
    },
    resolveId(id) {
      // The browser asks for it by its URL.
      const page = id.endsWith('.md') ? (pages.at(id) ?? pages.at(join(site.srcDir, id))) : undefined
      return page && pages.idOf(page)
    },
    load(id) {
      const page = id.endsWith('.md') ? pages.at(id) : undefined
      return page && load(page)
    },
    configureServer(server) {
      server.watcher.on('all', (event, path) => {
        const report = (error: unknown) => server.config.logger.error(String(error))
        // An edit can make a page of a partial.
        const mayChangePages = event !== 'change' || UNDERSCORED.test(relative(site.srcDir, path))
        if (mayChangePages && /\.(?:mau|md)$/.test(path)) updatePages(server).catch(report)
        updatePageData(server).catch(report)
      })
    },
  }
  return [pagesPlugin, documents as Plugin]
}

function integration(): Integration {
  let usual: Integration | undefined
  return {
    host(config) {
      usual = vitePress(config)
      return siteHost(config, usual?.host(config) ?? {})
    },
    start: (project) => usual?.start?.(project),
  }
}

function siteHost(viteConfig: ResolvedConfig, usual: Partial<Host>): Partial<Host> {
  const site = siteOf(viteConfig)
  let markdown: Markdown
  let hasSiteIds = false
  let hasLinkRule = false
  return {
    ...usual,
    routeOf(link) {
      // VitePress knows the URLs of its pages better than a rule in `links` does.
      const known = hasLinkRule ? usual.routeOf?.({ ...link, byOption: () => undefined }) : undefined
      return typeof known === 'string' ? known : usual.routeOf?.(link)
    },
    async configure(config) {
      markdown = await markdownOf(site)
      hasLinkRule = typeof config.bundler.links === 'object'
      hasSiteIds = config.core.headerId === undefined
      // VitePress highlights most blocks, in languages that the site may have added, and warns by itself.
      const defaults = { headerId: headerIdFrom(markdown), warnings: { 'unknown-language': 'off' } } as const
      return { ...config, core: mergeOptions(defaults, config.core) }
    },
    framework: {
      ...vue,
      imports: (runtime) => `${vue.imports(runtime)}\nimport ${JSON.stringify(STYLESHEET)}`,
      themeFor: (page) => new VitePressTheme(page, site, markdown, hasSiteIds),
    },
  }
}
