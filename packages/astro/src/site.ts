import { realpathSync } from 'node:fs'
import type { Framework, Page } from '@mau-js/compiler/internal/host'
import { type Host, isError, type PluginOptions } from '@mau-js/compiler/internal/host'
import { mergeOptions } from '@mau-js/core/internal/options'
import type { AstroConfig } from 'astro'
import { type Errors, textOf, vitePlugin } from 'unplugin-mau/internal/vite'
import type { DocsTheme } from './docs-theme.ts'
import { type Data, entryInfoOf, outlineOf } from './entries.ts'
import { astroFramework } from './framework.ts'
import { imageCollector } from './images.ts'
import { pageExports } from './page-exports.ts'
import { Routes } from './routes.ts'
import { UNREADABLE } from './runtime/unreadable.ts'
import { runtimeFile } from './runtime-file.ts'
import { stubs } from './stubs.ts'
import { ownVersion } from './version.ts'
import { visits } from './visits.ts'

/** An Astro site as a host: its pages are Astro components, and it knows their routes. */
export class Site {
  /** Integrations may change it until all are set up. */
  config: AstroConfig
  theme: DocsTheme | undefined
  /** The files of the images that went through astro:assets. */
  readonly images = new Set<string>()
  readonly #entries = new Map<string, Data>()
  readonly #copyScript: string
  readonly #plugin: ReturnType<typeof vitePlugin>

  constructor(options: PluginOptions, config: AstroConfig, copyScript: string) {
    this.config = config
    this.#copyScript = copyScript
    this.#plugin = vitePlugin({ ...options, mode: 'component' }, { host: () => this.#host(), logOfErrors })
  }

  get vitePlugins(): object[] {
    return [stubs(), visits(), imageCollector(this.images), this.#plugin]
  }

  async shareStore(): Promise<void> {
    // A config with an error is reported by the pages.
    const setup = await this.#plugin.api
      .project()
      ?.setup()
      .catch(() => undefined)
    this.theme?.useStore(setup?.store)
  }

  /**
   * What a content collection keeps of a document. Outside a build, its errors wait for the page that renders it.
   * With `logError`, an entry whose data cannot be read is marked for our loader, and stops no other.
   */
  async entryOf(url: URL, isBuild: boolean, logError?: (text: string) => void) {
    const file = realpathSync.native(url)
    const project = this.#plugin.api.project()
    if (!project) throw new Error('Astro asked for a collection entry before it had set up Vite.')
    // The collection may hear of an edit before Vite does.
    project.expectChanges()
    const work = async (page: Page) => outlineOf(page.compilation, page.context.pipeline.settings)
    const name = `astro-entry ${ownVersion()}`
    const { value, compilation, diagnostics } = await project.openCached(file, name, work, { target: null })
    const errors = diagnostics.filter(isError) as unknown as Errors
    if (isBuild && !value) throw logOfErrors(errors)
    const context = value ? undefined : await project.context().catch(() => Promise.reject(logOfErrors(errors)))
    const { title } = value ?? compilation?.document ?? {}
    const required = this.theme?.holds(file) ? this.theme.requiredData(file, title, !value) : undefined
    const isReadable = compilation && !errors.some((error) => error.code === 'bad-front-matter' && error.file === file)
    const outline = context && isReadable ? outlineOf(compilation, context.pipeline.settings) : value
    // With its data lost, all that the schema could say is that a field is missing.
    if (!outline && !required) {
      if (!logError) throw logOfErrors(errors)
      logError(textOf(errors))
      // With the slug that it had, the entry keeps its id.
      const data: Data = { slug: this.#entries.get(file)?.slug, [UNREADABLE]: true }
      return { slug: '', body: '', rawData: '', data }
    }

    const info = outline && entryInfoOf(outline)
    const data = { ...required, ...info?.data }
    this.#entries.set(file, data)
    return { slug: '', body: '', rawData: '', ...info, data }
  }

  #host(): Partial<Host> {
    const { theme } = this
    const routes = new Routes(this.config, this.#entries, theme)
    const placeOf = (file: string) => {
      const url = routes.urlOfPage(file)
      // As for Markdown, an entry is laid out by the page that renders it.
      return { url, takesLayout: url !== undefined || !this.#entries.has(file), copyScript: this.#copyScript }
    }
    const framework: Framework = astroFramework(this.config, {
      themeFor: (page) => theme?.themeFor(page),
      exportPage: (exported) => pageExports(exported, placeOf(exported.page.file)),
      cacheKeyOf: (file) =>
        JSON.stringify([ownVersion(), runtimeFile(''), framework.languages, placeOf(file), theme?.settingsFor(file)]),
    })
    return {
      base: this.config.base,
      // A page runs on the server, and Astro reloads the browser when it changes.
      hot: undefined,
      framework,
      isPage: (file) => routes.isPage(file),
      routeOf: (link) => routes.ofLink(link),
      async configure(config) {
        routes.options = config
        return theme ? { ...config, core: mergeOptions(theme.defaults, config.core) } : config
      },
    }
  }
}

/** The place is in the text alone. Given a `loc`, Astro's overlay would fail to highlight a language that it lacks. */
function logOfErrors(errors: Errors) {
  const [{ file: id, code: pluginCode }] = errors
  const text = textOf(errors)
  // Astro adds a hint about browser APIs to any error whose string has the word "document".
  const short = () => `MauError: ${pluginCode}`
  return Object.assign(new Error(text), {
    name: 'MauError',
    stack: `MauError: ${text}`,
    id,
    pluginCode,
    toString: short,
  })
}
