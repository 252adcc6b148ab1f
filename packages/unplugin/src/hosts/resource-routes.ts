import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { hasDefaultExport } from '@mau-js/compiler/internal/frameworks'
import type { Route } from '@mau-js/compiler/internal/host'
import { pathsOfLink } from './routes.ts'

export interface RouteFile {
  /** With those of the routes around it. */
  path: string
  file: string
}

type MatchRoutes = (routes: RouteFile[], path: string) => { route: RouteFile }[] | null

/** React Router's routes that have no component. Its router would show a blank page for one. */
export class ResourceRoutes {
  readonly #routes: RouteFile[]
  readonly #match: MatchRoutes
  readonly #byFile = new Map<string, boolean>()
  readonly #byPath = new Map<string, string | undefined>()

  /** The app's own React Router says which route a path belongs to. */
  static async among(routes: RouteFile[], root: string): Promise<ResourceRoutes> {
    const entry = createRequire(join(root, 'package.json')).resolve('react-router')
    return new ResourceRoutes(routes, (await import(pathToFileURL(entry).href)).matchRoutes)
  }

  private constructor(routes: RouteFile[], match: MatchRoutes) {
    this.#routes = routes
    this.#match = match
  }

  mayBeLinkedBy(href: string, from: Route | undefined): boolean {
    const pages = this.#routes.filter(({ file }) => !this.#isResource(file)).map(({ path }) => path)
    if (pages.length === this.#routes.length) return false
    return pathsOfLink(href, from, pages).some((path) => {
      if (!this.#byPath.has(path)) this.#byPath.set(path, this.#match(this.#routes, path)?.at(-1)?.route.file)
      const file = this.#byPath.get(path)
      return file !== undefined && this.#isResource(file)
    })
  }

  forget(file: string): void {
    this.#byFile.delete(file)
  }

  #isResource(file: string): boolean {
    const isResource = this.#byFile.get(file) ?? (/\.[cm]?[jt]sx?$/.test(file) && !hasDefaultExport(textOf(file)))
    this.#byFile.set(file, isResource)
    return isResource
  }
}

/** React Router reports a file that is missing. */
function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8')
  } catch {
    return ''
  }
}
