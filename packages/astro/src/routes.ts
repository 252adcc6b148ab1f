import { existsSync, realpathSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { addressOfPath } from '@mau-js/core/internal/links'
import type { AstroConfig } from 'astro'

/** The addresses of a site's pages, in the form that its config asks for. */
export class Routes {
  readonly #config: AstroConfig
  readonly #base: string
  readonly #pages: string

  constructor(config: AstroConfig) {
    this.#config = config
    this.#base = config.base.replace(/\/$/, '')
    const pages = join(fileURLToPath(config.srcDir), 'pages')
    // Documents are known by their real paths.
    this.#pages = existsSync(pages) ? realpathSync.native(pages) : pages
  }

  /** Nothing for a file that is not a page. */
  ofPage(file: string): string | undefined {
    const path = addressOfPath(relative(this.#pages, file)).replace(/\.mau$/, '')
    if (!file.startsWith(this.#pages) || /(?:^|\/)[._]/.test(path)) return undefined
    const route = `/${path}`.replace(/\/index$/, '')
    const isFolder = route === '' || (this.#config.build.format === 'preserve' && path.endsWith('/index'))
    return this.#base + route + this.#ending(isFolder) || '/'
  }

  /** An address from the option `links` gets the site's ending, unless it has one. */
  finished(address: string | undefined): string | undefined {
    return address && /^\/(?!\/)[^?#]*(?<!\/|\.html)$/.test(address) ? address + this.#ending(false) : address
  }

  #ending(isFolder: boolean): string {
    const { build, trailingSlash } = this.#config
    if (build.format !== 'directory' && !isFolder) return '.html'
    return trailingSlash === 'never' ? '' : '/'
  }
}
