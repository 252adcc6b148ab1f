import { realpathSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { type Route, urlOfPath } from '@mau-js/compiler/internal/host'
import { HAS_PARAMETERS, NOT_A_PAGE } from 'unplugin-mau/internal/vite'
import type { Nuxt, NuxtPage } from './types.ts'

const OPTIONAL = /^:\w+(?:\(.*\))?[?*]$/
const PARAMETER = /(?<!\\):\w/

/** Has Nuxt take `.mau` files as pages, and knows the route of each page. */
export class Pages {
  /** Each page's pattern. */
  paths: string[] = []
  readonly #routes = new Map<string, Route>()
  /** Only while a server runs. */
  readonly #watchedFolder: string | undefined

  constructor({ options, hook }: Nuxt) {
    this.#watchedFolder = options.dev ? realOrSame(resolve(options.srcDir, options.dir.pages)) : undefined
    // Not through `extensions`, which would also make plugins and composables of them.
    const given = typeof options.pages === 'boolean' ? { enabled: options.pages } : options.pages
    const pattern = given?.pattern ?? `**/*{${options.extensions.join()}}`
    options.pages = { ...given, pattern: ['**/*.mau', pattern].flat() }

    hook('pages:extend', unnest)
    // The second has the paths from `definePageMeta`, and is not called if `scanPageMeta` is off.
    for (const name of ['pages:extend', 'pages:resolved'] as const) {
      hook(name, (pages) => {
        this.#routes.clear()
        this.paths = []
        this.#add(pages, '')
      })
    }
  }

  has(file: string): boolean {
    return this.routeOf(file) !== NOT_A_PAGE
  }

  routeOf(file: string): Route {
    return this.#routes.get(realOrSame(file)) ?? this.#ofNewPage(file) ?? NOT_A_PAGE
  }

  /** When a page is created, those that link to it are compiled again before Nuxt has found it. */
  #ofNewPage(file: string): string | undefined {
    const path = this.#watchedFolder && `/${urlOfPath(relative(this.#watchedFolder, file))}`
    if (!path || !/^(?:\/\w[\w-]*)+\.(?:mau|vue)$/.test(path)) return undefined
    return path.replace(/(?:\/index)?\.\w+$/, '') || '/'
  }

  #add(pages: NuxtPage[], parent: string): void {
    for (const { path: own, file, children = [] } of pages) {
      const path = own.startsWith('/') ? own : `${parent}/${own}`
      this.paths.push(path)
      if (file && !this.#routes.has(realOrSame(file))) this.#routes.set(realOrSame(file), urlOf(path))
      this.#add(children, path)
    }
  }
}

/** Nuxt shows `docs/intro` inside the page `docs`, at its `<NuxtPage>`. A document has none, so they become siblings. */
function unnest(pages: NuxtPage[]): void {
  for (const page of [...pages]) {
    const { path: parent, file, children = [] } = page
    unnest(children)
    if (!file?.endsWith('.mau')) continue
    for (const child of children.splice(0)) {
      if (child.path === '') console.warn(`${child.file} is never shown, since ${file} has the same URL.`)
      const path = child.path.startsWith('/') ? child.path : [parent, child.path].filter(Boolean).join('/')
      pages.push({ ...child, path: path.replace(/^\/\//, '/') })
    }
  }
}

/** `path` is a pattern of Vue Router's, and is encoded already. */
function urlOf(path: string): Route {
  const segments = path.split('/').filter((segment) => segment !== '' && !OPTIONAL.test(segment))
  return segments.some((segment) => PARAMETER.test(segment))
    ? HAS_PARAMETERS
    : `/${segments.join('/').replaceAll('\\', '')}`
}

function realOrSame(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return resolve(path)
  }
}
