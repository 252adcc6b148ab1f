import type { PageFacts, PageLink, Route, Theme } from '@mau-js/compiler/internal/host'
import type { MauOptions } from '@mau-js/core'
import type { ResultStore } from '@mau-js/core/internal/pipeline'
import type { Data } from './entries.ts'

/** What a theme such as Starlight tells the integration. It has a collection of its own, and its own look. */
export interface DocsTheme {
  /** The user's options go over these. */
  defaults: MauOptions
  /** Called with the cache, if there is one, before any page is rendered. */
  useStore(store: ResultStore | undefined): void
  /** Whether the file is in the folder of its collection. */
  holds(file: string): boolean
  /** Without the base and the ending, for a file that it holds. */
  routeOf(link: PageLink, data: Data): Route
  /** For an entry that it holds, which may have errors: what its schema cannot do without. */
  requiredData(file: string, title: string | undefined, hasErrors: boolean): Data
  themeFor(page: PageFacts): Theme | undefined
  /** All that `themeFor` goes by besides the page, as data. */
  settingsFor(file: string): object | undefined
}
