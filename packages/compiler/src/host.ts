import { pathToFileURL } from 'node:url'
import { callback, type Shape, text } from '@mau-js/core/internal/options'
import type { ResolvedConfig } from './config/resolve.ts'
import type { Framework } from './framework.ts'
import { livePath, withSlashes } from './request.ts'
import type { Link, PageLink, Route } from './urls/link.ts'

/** What a site tells the compiler of itself. It holds for a whole build. */
export interface SiteHost {
  /** Where the site is served: a path, a URL, or `./` for anywhere. */
  base?: string | undefined
  /** Whether the host serves a file that is not a Mau document as a page. */
  isPage?(file: string): boolean
  /** The URL of the page that a link leads to, without the base. Default: by the option `links`, else relative. */
  routeOf?(link: PageLink): Route
  /** The folder whose files are served as they are, at the base. */
  publicFolder?: string | undefined
  /** A statement, for the module of `from`, that declares `name` as the URL at which the file is published. */
  declareAsset?(name: string, file: string, from: string): string
  /** The URL of an image or another file, for a host that knows it at once. It goes before `declareAsset`. */
  urlOfAsset?(link: Link): string
  /** The folders that a document may read besides the root. Default: its package, and the workspace. */
  allowedFor?(file: string): string[]
  /** Why a document may not read the file with this real path, if the host has such a rule. */
  deny?(file: string): string | undefined
  /** The text of a file that is open in an editor, which goes before what the disk has. */
  unsaved?(file: string): string | undefined
}

export const HOST_SHAPES: Record<keyof SiteHost, Shape> = {
  base: text,
  isPage: callback,
  routeOf: callback,
  publicFolder: text,
  declareAsset: callback,
  urlOfAsset: callback,
  allowedFor: callback,
  deny: callback,
  unsaved: callback,
}

/** What our own adapters tell it besides. */
export interface Host extends SiteHost {
  root: string
  /** Documents under the root that only `unsaved` has, for the index. */
  newDocuments?: readonly string[] | undefined
  /** Whether modules may be asked for again, so that it pays to remember them. */
  watching?: boolean | undefined
  /** The expression for the bundler's HMR API, where there is one. */
  hot?: 'import.meta.hot' | 'import.meta.webpackHot' | undefined
  /** Default: by absolute paths. */
  imports?: Imports | undefined
  /** Default: the one that the options name, or that the app depends on. */
  framework?: Framework | undefined
  router?: Router | undefined
  /** The HTML files that the host builds as pages, each with its route. */
  htmlPages?: ReadonlyMap<string, string>
  /** Where the files of `publicFolder` are served, if not at the base. */
  publicBase?: string | undefined
  /** Under a relative base: a statement that declares `name` as the URL of the site's top, with its last slash. */
  declareBase?(name: string): string
  /** The last word on the options. `watch` takes each further file that they come from. */
  configure?(config: ResolvedConfig, watch: (path: string) => void): Promise<ResolvedConfig>
}

/** What a framework's router needs of components. `runtime` gives the specifier of a file in the runtime folder. */
export interface Router {
  /** Whether the router imports this document itself, and so needs a component whatever `mode` says. */
  isRoute?(file: string): boolean
  /** Statements that declare `_Links`, a component that hands it clicks. Not for a router that listens to every link. */
  links?(runtime: (file: string) => string): string
  /** Whether a link may lead to what only the server answers. `href` is relative, or a path without the base. */
  needsPageLoad?(href: string, from: string): boolean
  /** Statements that declare `_Head`, a component that puts a route's title and description in the `<head>`. */
  head?(runtime: (file: string) => string): string
  /** Statements that a route's module also has. They can use `title`, `metadata` and `toc`. */
  routeExports?: string
}

/** How the module of the document `from` names what it imports. */
export interface Imports {
  file(path: string, from: string): string
  live(from: string, block: number, language: string): string
  /** The file that a live block shows, if it is not imported like any other. */
  shown?(path: string, from: string): string
}

/** The bundler's own resolver, for packages and aliases. It gives nothing for a specifier that leads nowhere. */
export type ResolveImport = (specifier: string, importer: string) => Promise<string | undefined>

export const BY_PATH: Imports = {
  file: withSlashes,
  live: (from, block, language) => withSlashes(livePath(from, block, language)),
}

/** With no bundler, an asset stays where it is. */
export function declareFileUrl(name: string, file: string): string {
  return `const ${name} = ${JSON.stringify(pathToFileURL(file).href)}`
}
