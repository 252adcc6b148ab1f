import { basename, relative } from 'node:path'
import { type PageFacts, type PageLink, type Route, type Theme, withSlashes } from '@mau-js/compiler/internal/host'
import { liesIn } from '@mau-js/core/internal/files'
import type { ResultStore } from '@mau-js/core/internal/pipeline'
import type { AstroConfig } from 'astro'
import type { DocsTheme } from '../docs-theme.ts'
import { type Data, idOf } from '../entries.ts'
import { folderOf } from '../routes.ts'
import type { GenerateId } from '../runtime/starlight/loaders.ts'
import { localeOf, routeOfEntry, type SiteUrls } from '../runtime/starlight/urls.ts'
import { shareBlockStore } from './code-cache.ts'
import { canUseExpressiveCode } from './expressive-code.ts'
import { localesOf } from './locales.ts'
import { type BlockSettings, StarlightTheme, type ThemeSettings } from './theme.ts'
import type { StarlightConfig } from './types.ts'

const PARTIAL = { problem: 'is not a page', hint: 'Starlight leaves out the files whose names start with "_".' }

/** Starlight's collection of docs. */
export class StarlightDocs implements DocsTheme {
  /** Headers get the ids that they have in Markdown. */
  readonly defaults = { headerId: 'slug' } as const
  /** As the site gave it to `docsLoader`. */
  generateId: GenerateId | undefined
  readonly urls: SiteUrls
  readonly #settings: Omit<ThemeSettings, 'isEntry'>
  readonly #root: string
  readonly #languages: unknown
  readonly #folder: string
  readonly #folderUrl: URL
  readonly #themed: string[]

  constructor(starlight: StarlightConfig, astro: AstroConfig, isDev: boolean, blocks: BlockSettings) {
    const slash = astro.trailingSlash === 'never' ? '' : '/'
    const ending = astro.build.format === 'file' ? '.html' : slash
    this.urls = { ...localesOf(starlight, astro), base: astro.base.replace(/\/$/, ''), ending, topEnding: slash, isDev }
    this.#settings = {
      hasGrammar: blocks.hasGrammar,
      expressiveCode: blocks.expressiveCode && canUseExpressiveCode(starlight, astro),
      headingLinks: starlight.markdown?.headingLinks !== false,
      hasBlog: starlight.plugins?.some(({ name }) => name === 'starlight-blog') === true,
    }
    this.#root = folderOf('.', astro.root)
    this.#languages = [starlight.locales, starlight.defaultLocale, astro.i18n]
    this.#folder = folderOf('content/docs', astro.srcDir)
    this.#folderUrl = new URL('content/docs/', astro.srcDir)
    this.#themed = [this.#folder, ...(starlight.markdown?.processedDirs ?? []).map((one) => folderOf(one, astro.root))]
  }

  useStore(store: ResultStore | undefined): void {
    if (this.#settings.expressiveCode) shareBlockStore(store, this.#root, this.#languages)
  }

  holds(file: string): boolean {
    return liesIn(this.#folder, file)
  }

  routeOf({ file, from }: PageLink, data: Data): Route {
    if (basename(file).startsWith('_')) return PARTIAL
    const reader = this.holds(from) ? localeOf(this.#idOf(from, {}), this.urls) : undefined
    return routeOfEntry(this.#idOf(file, data), reader, this.urls)
  }

  requiredData(file: string, ownTitle: string | undefined, hasErrors: boolean): Data {
    const title = ownTitle ?? (hasErrors ? basename(file) : undefined)
    return title === undefined ? {} : { title }
  }

  settingsFor(file: string): ThemeSettings | undefined {
    if (!this.#themed.some((folder) => liesIn(folder, file))) return undefined
    return { ...this.#settings, isEntry: this.holds(file) && !basename(file).startsWith('_') }
  }

  themeFor(page: PageFacts): Theme | undefined {
    const settings = this.settingsFor(page.file)
    return settings && new StarlightTheme(page, settings)
  }

  #idOf(file: string, data: Data): string {
    if (!this.generateId) return idOf(file, this.#folder, data)
    return String(this.generateId({ entry: withSlashes(relative(this.#folder, file)), base: this.#folderUrl, data }))
  }
}
