// What we use of VitePress, which is no dependency of this package.
import type { UserConfig as ViteConfig } from 'vite'

export interface UserConfig {
  extends?: UserConfig
  vite?: ViteConfig
  themeConfig?: { search?: { provider?: string; options?: SearchOptions } }
  srcExclude?: string[]
  rewrites?: Record<string, string> | ((page: string) => string)
}

/** A page is named by its path from `srcDir`, which ends in `.md`. */
export interface Site {
  root: string
  srcDir: string
  cleanUrls?: boolean
  pages: string[]
  dynamicRoutes: { routes: { path: string }[] } | { path: string }[]
  rewrites: Rewrites
  userConfig: UserConfig
  site: { base: string; locales?: Record<string, { markdown?: object }>; themeConfig?: UserConfig['themeConfig'] }
  markdown?: MarkdownOptions
  lastUpdated?: boolean
  logger: { warn(message: string): void }
  sitemap?: { transformItems?(items: SitemapItem[]): SitemapItem[] | undefined | Promise<SitemapItem[] | undefined> }
  transformPageData?(page: PageData, context: object): Promise<object | undefined> | object | undefined
}

export type Rewrites = Record<'map' | 'inv', Record<string, string | undefined>>

export interface MarkdownOptions {
  container?: Record<string, string | undefined>
  externalLinks?: Record<string, string>
  headers?: boolean | { level?: number[] }
  toc?: { level?: number[] }
}

export interface PageData {
  /** After `rewrites`. */
  relativePath: string
  filePath: string
  title: string
  headers: Header[]
  lastUpdated?: number | undefined
}

export interface Header {
  level: number
  title: string
  slug: string
  link: string
  children: Header[]
}

export interface SitemapItem {
  url: string
  lastmod?: number | string | undefined
}

export interface SearchOptions {
  _render?(source: string, env: SearchEnv, markdown: Markdown): string | Promise<string>
  miniSearch?: {
    _splitIntoSections?(file: string, html: string): Sections | undefined | Promise<Sections | undefined>
  }
}

interface SearchEnv {
  path: string
  relativePath: string
  cleanUrls: boolean | undefined
  frontmatter?: { search?: unknown }
}

export interface Section {
  anchor: string
  titles: string[]
  text: string
}

type Sections = Iterable<Section> | AsyncIterable<Section>

/** The site's markdown-it. */
export interface Markdown {
  render(source: string, env: object): string
  /** In VitePress 2, only this highlights code. */
  renderAsync?(source: string, env: object): Promise<string>
  renderer: { rules: Record<string, Rule | undefined> }
}

type Rule = (tokens: Token[], index: number, ...rest: unknown[]) => string

interface Token {
  attrGet(name: string): string | null
  attrSet(name: string, value: string): void
}
