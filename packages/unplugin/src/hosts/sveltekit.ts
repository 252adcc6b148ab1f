import { readFileSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { svelte } from '@mau-js/compiler/internal/frameworks'
import type { PageLink, Route } from '@mau-js/compiler/internal/host'
import { isFile, realPath } from '@mau-js/core/internal/files'
import type { ResolvedConfig } from 'vite'
import type { Integration } from '../bundlers/vite/integration.ts'
import { HAS_PARAMETERS, NOT_A_PAGE, pathOf } from './routes.ts'

interface KitOptions {
  paths: { base: string }
  files: { routes: string }
  router?: { type?: string }
}

/** SvelteKit 2 keeps its own options under `kit`. */
type Options = { extensions: string[] } & (KitOptions | { kit: KitOptions })

const NO_EXTENSION: Route = {
  problem: 'is not a route, since SvelteKit does not know its extension',
  hint: `Give SvelteKit the option extensions: ['.svelte', '.mau'].`,
}
const PAGE = /^\+page(?:@[^.]*)?\./
const COMPONENT = /^\+(?:page(?:@[^.]*)?|error)\.mau$/
const NOT_IN_URL = /^\(.*\)$|^\[\[.*\]\]$/
const ESCAPE = /\[[ux]\+([\da-f-]+)\]/gi
const TRAILING_SLASH = /^\s*export\s+const\s+trailingSlash\b[^=]*=\s*['"`](\w+)/m

export function svelteKit(config: ResolvedConfig): Integration | undefined {
  const apiOf = (name: string) => config.plugins.find((plugin) => plugin.name === name)?.api
  const options: Options | undefined = apiOf('vite-plugin-sveltekit-setup')?.options
  if (!options) return undefined
  // `extensions` also has Svelte's plugin compile our modules, which are JavaScript already.
  apiOf('vite-plugin-svelte:config')?.filter?.id.exclude.push(/\.mau(?:\?|$)/)

  const { paths, files, router } = 'paths' in options ? options : options.kit
  const routes = realPath(resolve(config.root, files.routes)) ?? files.routes
  const isNamed = (file: string, name: RegExp) => file.startsWith(routes + sep) && name.test(basename(file))
  const isKnown = (file: string) => options.extensions.some((extension) => file.endsWith(extension))

  function routeOf({ file, watch }: PageLink): Route {
    if (!isNamed(file, PAGE)) return NOT_A_PAGE
    if (!isKnown(file)) return NO_EXTENSION
    const folders = relative(routes, dirname(file)).split(sep)
    const segments = folders.filter((folder) => folder !== '' && !NOT_IN_URL.test(folder))
    if (segments.some((segment) => segment.replace(ESCAPE, '').includes('['))) return HAS_PARAMETERS
    const path = pathOf(segments.map(unescaped))
    if (router?.type === 'hash') return `/#${path}`
    return path !== '/' && trailingSlashOf(file, routes, watch) === 'always' ? `${path}/` : path
  }

  return {
    host: () => ({
      // In a build Vite's own is "./".
      base: paths.base,
      framework: svelte,
      // It listens to every link by itself.
      router: {
        isRoute: (file) => isNamed(file, COMPONENT) && isKnown(file),
        head: (runtime) => `import _Head from ${runtime('Head.svelte')}`,
      },
      isPage: (file) => isNamed(file, PAGE) && isKnown(file),
      routeOf: (link) => link.byOption() ?? routeOf(link),
    }),
  }
}

/** `[x+3a]` is a colon. */
function unescaped(segment: string): string {
  const characters = (codes: string) => codes.split('-').map((code) => String.fromCodePoint(Number.parseInt(code, 16)))
  return segment.replace(ESCAPE, (_, codes: string) => characters(codes).join(''))
}

/** The option is an export of the page's own scripts, or else of the nearest layout's. */
function trailingSlashOf(page: string, routes: string, watch: (path: string) => void): string | undefined {
  const folders: string[] = []
  for (let folder = dirname(page); folder.startsWith(routes); folder = dirname(folder)) folders.push(folder)
  // `+page@docs` skips the layouts below that folder's, and `+page@` all but the root's.
  const named = /@([^.]*)/.exec(basename(page))?.[1]
  const first = named === undefined ? 0 : folders.findIndex((folder) => basename(folder) === named || folder === routes)
  const stems = [join(dirname(page), '+page'), ...folders.slice(first).map((folder) => join(folder, '+layout'))]
  for (const file of stems.flatMap((stem) => ['.js', '.ts', '.server.js', '.server.ts'].map((end) => stem + end))) {
    watch(file)
    const value = isFile(file) ? TRAILING_SLASH.exec(readFileSync(file, 'utf8'))?.[1] : undefined
    if (value) return value
  }
  return undefined
}
