import { basename, relative } from 'node:path'
import { type PageFacts, type PageLink, type Route, type Theme, withSlashes } from '@mau-js/compiler/internal/host'
import { liesIn } from '@mau-js/core/internal/files'
import type { Compilation } from '@mau-js/core/internal/pipeline'
import type { AstroConfig } from 'astro'
import type { DocsTheme } from '../docs-theme.ts'
import { type Data, idOf } from '../entries.ts'
import { folderOf } from '../routes.ts'
import type { GenerateId } from '../runtime/starlight/loaders.ts'
import { localeOf, routeOfEntry, type SiteUrls } from '../runtime/starlight/urls.ts'
import { canUseExpressiveCode } from './expressive-code.ts'
import { localesOf } from './locales.ts'
import { StarlightTheme } from './theme.ts'
import type { StarlightConfig } from './types.ts'

const PARTIAL = { problem: 'is not a page', hint: 'Starlight leaves out the files whose names start with "_".' }

/** Starlight's collection of docs. */
export class StarlightDocs implements DocsTheme {
  /** Headers get the ids that they have in Markdown. */
  readonly defaults = { headerId: 'slug' } as const
  /** As the site gave it to `docsLoader`. */
  generateId: GenerateId | undefined
  readonly urls: SiteUrls
  readonly #starlight: StarlightConfig
  readonly #folder: string
  readonly #folderUrl: URL
  readonly #themed: string[]

  constructor(starlight: StarlightConfig, astro: AstroConfig, isDev: boolean) {
    const slash = astro.trailingSlash === 'never' ? '' : '/'
    const ending = astro.build.format === 'file' ? '.html' : slash
    this.urls = { ...localesOf(starlight, astro), base: astro.base.replace(/\/$/, ''), ending, topEnding: slash, isDev }
    this.#starlight = canUseExpressiveCode(starlight, astro) ? starlight : { ...starlight, expressiveCode: false }
    this.#folder = folderOf('content/docs', astro.srcDir)
    this.#folderUrl = new URL('content/docs/', astro.srcDir)
    this.#themed = [this.#folder, ...(starlight.markdown?.processedDirs ?? []).map((one) => folderOf(one, astro.root))]
  }

  holds(file: string): boolean {
    return liesIn(this.#folder, file)
  }

  routeOf({ file, from }: PageLink, data: Data): Route {
    if (basename(file).startsWith('_')) return PARTIAL
    const reader = this.holds(from) ? localeOf(this.#idOf(from, {}), this.urls) : undefined
    return routeOfEntry(this.#idOf(file, data), reader, this.urls)
  }

  requiredData(file: string, compilation: Compilation | undefined, hasErrors: boolean): Data {
    const title = compilation?.document.title ?? (hasErrors ? basename(file) : undefined)
    return title === undefined ? {} : { title }
  }

  themeFor(page: PageFacts): Theme | undefined {
    if (!this.#themed.some((folder) => liesIn(folder, page.file))) return undefined
    const isEntry = this.holds(page.file) && !basename(page.file).startsWith('_')
    return new StarlightTheme(page, this.#starlight, isEntry)
  }

  #idOf(file: string, data: Data): string {
    if (!this.generateId) return idOf(file, this.#folder, data)
    return String(this.generateId({ entry: withSlashes(relative(this.#folder, file)), base: this.#folderUrl, data }))
  }
}
