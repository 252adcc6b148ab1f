import { realpathSync } from 'node:fs'
import { MauError } from '@mau-js/core'
import type { AstroConfig } from 'astro'
import type { PluginOptions } from 'unplugin-mau'
import { type Build, type Context, Inputs, Page, requestOf, ViteBuild } from 'unplugin-mau/internal/astro'
import type { Environment, ResolvedConfig } from 'vite'
import { entryInfoOf } from './entries.ts'
import { astroFramework } from './framework.ts'
import { pageExports, RUNTIME } from './page-exports.ts'
import { Routes } from './routes.ts'

/** Astro writes these modules itself, and has no use for what is loaded. */
const ASTROS_OWN = /[?&]astro(?:PropagatedAssets|ContentCollectionEntry)\b/

/** The Vite plugin, with pages that are Astro components. */
export class AstroBuild extends ViteBuild {
  /** Integrations may change it until all are set up. */
  config: AstroConfig
  readonly #entries = new Set<string>()
  /** The specifiers of each document's live blocks. */
  readonly #islands = new Map<string, string[]>()

  constructor(options: PluginOptions, config: AstroConfig) {
    super({ ...options, mode: 'component' })
    this.config = config
  }

  vitePlugin(): object {
    const { vite, ...hooks } = this.plugin()
    return { ...hooks, ...vite }
  }

  /** What a content collection keeps of a document. It is rendered only when a page asks. */
  async entryOf(url: URL) {
    const file = realpathSync.native(url)
    this.#entries.add(file)
    if (!this.project) throw new Error('Astro asked for a collection entry before it had set up Vite.')
    // The collection may hear of an edit before Vite does.
    this.project.expectChanges()
    try {
      const page = new Page(file, await this.project.workshop(), new Inputs(), undefined)
      return entryInfoOf(page)
    } catch (error) {
      throw error instanceof MauError ? this.logOfError(error) : error
    }
  }

  protected override buildOf(vite: ResolvedConfig): Build {
    const routes = new Routes(this.config)
    const framework = astroFramework(this.config, (page, definition, live) => {
      const url = routes.ofPage(page.file)
      this.#islands.set(page.file, [...live.values()])
      // As for Markdown, an entry is laid out by the page that renders it.
      return pageExports(page, {
        definition,
        live,
        url,
        takesLayout: url !== undefined || !this.#entries.has(page.file),
      })
    })
    return {
      ...super.buildOf(vite),
      base: this.config.base,
      // A page runs on the server, and Astro reloads the browser when it changes.
      hot: undefined,
      framework,
      addressOf: (file, byOption) => routes.ofPage(file) ?? routes.finished(byOption()),
    }
  }

  /** The place is in the text alone. Given a `loc`, Astro's overlay would fail to highlight a language that it lacks. */
  protected override logOfError(error: MauError) {
    const { name, stack, file: id, code: pluginCode } = error
    return Object.assign(new Error(String(error)), { name, stack, id, pluginCode, frame: undefined })
  }

  protected override async load(context: Context & { environment?: Environment }, id: string) {
    if (ASTROS_OWN.test(id)) return { code: '', map: { mappings: '' as const } }
    const loaded = await super.load(context, id)
    const request = requestOf(id)
    if (!loaded || (request?.view !== 'page' && request?.view !== 'component')) return loaded
    // A script may import a document for its HTML, and Astro's runtime is not for the browser.
    if (context.environment?.name === 'client') {
      return { ...loaded, code: loaded.code.replace(`import { createPage } from ${RUNTIME}`, IN_BROWSER) }
    }
    return { ...loaded, meta: { astro: metadataOf(this.#islands.get(request.file) ?? []) } }
  }
}

const IN_BROWSER = `const createPage = () => () => { throw new Error('A Mau page is an Astro component, which cannot be used in the browser.') }`

/** This is how Astro learns which modules to bundle for the browser. */
function metadataOf(islands: string[]) {
  return {
    hydratedComponents: islands.map((specifier) => ({ specifier, exportName: 'default', resolvedPath: '' })),
    clientOnlyComponents: [],
    serverComponents: [],
    scripts: [],
    propagation: 'none',
    containsHead: false,
    pageOptions: {},
  }
}
