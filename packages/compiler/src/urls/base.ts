const FROM_TOP = /^\/(?!\/)/

/** Where the site is served: under a path, at a URL, or anywhere. */
export class Base {
  /** Without its last slash, so nothing at the top of a site. */
  readonly path: string
  readonly #origin: string
  readonly #atRunTime: (() => string) | undefined

  /** `atRunTime` stands for the URL of the site's top, which under a relative base only the running bundle knows. */
  constructor(base = '/', atRunTime?: () => string) {
    const [, origin = '', path = ''] = /^((?:[a-z]+:)?\/\/[^/]*)?(.*?)\/?$/is.exec(base) ?? []
    const isRelative = base.startsWith('.')
    this.path = isRelative ? '' : path
    this.#origin = origin
    this.#atRunTime = isRelative ? atRunTime : undefined
  }

  /** Pages stay on the origin that the reader is on: a base that is a URL often names a CDN, which has only the files. */
  ofPage(route: string): string {
    // The top of a site that ends no URL in a slash.
    if (route === '') return this.path || '/'
    if (!FROM_TOP.test(route)) return route
    return this.#atRunTime ? this.#atRunTime() + route.slice(1) : this.path + route
  }

  ofFile(path: string): string {
    return this.#origin + this.ofPage(path)
  }

  /** An author may have written the base already. */
  without(url: string): string {
    const rest = url.slice(this.path.length)
    if (this.path === '' || !url.startsWith(this.path) || !/^(?:[/?#]|$)/.test(rest)) return url
    return rest.startsWith('/') ? rest : `/${rest}`
  }

  /** For a URL in a document that starts with one slash. */
  ofWritten(url: string, isFile: boolean): string {
    if (this.without(url) !== url) return isFile ? this.#origin + url : url
    return isFile ? this.ofFile(url) : this.ofPage(url)
  }
}
