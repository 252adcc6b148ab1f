import { basename, dirname, isAbsolute, join, resolve } from 'node:path'
import { MauError, type Node, type Position } from '@mau-js/core'
import { type FileAccess, realPath } from '@mau-js/core/internal/files'
import { type Compilation, idsInHtml } from '@mau-js/core/internal/pipeline'
import { decoded } from '@mau-js/core/internal/tree'
import type { DocumentRecord, RecordAnswer, RecordQuestion } from '../index/record.ts'
import { anchorsOf, hintForAnchor, type PageAnchors } from './anchors.ts'
import type { Base } from './base.ts'
import type { Images } from './images.ts'
import { Includes } from './includes.ts'
import type { Anchor, LinkText, Route } from './link.ts'

/** What the project and its host make of the files that URLs lead to. */
export interface UrlRules {
  root: string
  base: Base
  /** Of the public folder, if the host serves that elsewhere. */
  publicBase?: Base | undefined
  /** Without it, as under `safe`, no file is looked for. */
  files: FileAccess | undefined
  /** For a link to a document, which shows nothing of a file that the host denies. */
  documents: FileAccess | undefined
  resolveImport: ((specifier: string, importer: string) => Promise<string | undefined>) | undefined
  /** Asked of files that are not Mau documents. */
  isPage(file: string): boolean
  /** Whether the host serves a file at this path from the base. */
  isPublic(path: string): boolean
  exists(path: string): boolean
  ask<Asked extends RecordQuestion>(what: Asked, file: string, name: string): Promise<RecordAnswer<Asked>>
  recordOf(file: string): Promise<DocumentRecord>
  idsMadeIn(file: string): Promise<string[]>
  routeOf(file: string, written: string): Route
  urlOfAsset(file: string, written: string, query: string): string
  images: Images
}

export interface Reference {
  url: string
  at: Position
  isLink: boolean
  /** Raw HTML is the author's own business, so a URL there is left alone unless it names a file that exists. */
  inHtml?: boolean
  /** Its plugin answers for the id, which only rendering the other page would show to be there. */
  isToSymbol?: boolean
  /** Hears which file is published for it. */
  onAsset?(file: string): void
}

interface Found {
  real: string
  /** Before any symlink is followed. */
  path: string
}

const ELSEWHERE = /^(?:[a-z][a-z0-9+.-]*:|\/\/|\?|$)/i
const PARTS = /^([^?#]*)(\?[^#]*)?(?:#(.*))?$/s
/** `./report.pdf` and `./data.7z` must be files. `./about`, `../v1.2` and `about.html` may be routes of the site. */
const NAMES_A_FILE = /\.(?!html?$|php$)\d?[a-z][a-z0-9]{0,9}$/i
/** `~/a.svg`, `@assets/a.svg`, `$lib/a.svg`. */
const MAY_BE_ALIAS = /^(?!\.\.?\/|\/)[^/]+\/.*\.\w+$/

export function isElsewhere(url: string): boolean {
  return ELSEWHERE.test(url)
}

/** Finds out what each URL of one document is to become. */
export class Follower {
  readonly #compilation: Compilation
  readonly #rules: UrlRules
  readonly #trees = new Set<Node>()
  readonly #unknownAnchors: [at: Position, name: string][] = []
  #ownAnchors: PageAnchors | undefined
  #foundIncludes: Includes | undefined

  constructor(compilation: Compilation, rules: UrlRules) {
    this.#compilation = compilation
    this.#rules = rules
  }

  /** Their ids are anchors of this page. */
  addTrees(trees: readonly Node[]): void {
    for (const tree of [this.#compilation.document.tree, ...trees]) this.#trees.add(tree)
    this.#ownAnchors = undefined
  }

  /** Nothing to keep the URL as it is written. */
  async follow(reference: Reference): Promise<string | undefined> {
    const { url, at, isLink, inHtml } = reference
    const rules = this.#rules
    // A variable that is not defined stays as it was written.
    if (this.#compilation.errors.length > 0 && url.includes('{')) return undefined
    const [, path = '', query = '', fragment] = PARTS.exec(url) ?? []
    const isDocument = isLink && path.endsWith('.mau')
    if (path === '') return isLink && fragment && !inHtml ? this.#inThisPage(at, decoded(fragment)) : undefined
    if (path.startsWith('/') && !isDocument) {
      const { publicBase } = rules
      if (publicBase && rules.isPublic(decoded(publicBase.without(path)))) return publicBase.ofWritten(url, true)
      if (inHtml && !rules.isPublic(decoded(path))) return undefined
      return rules.base.ofWritten(url, !isLink || NAMES_A_FILE.test(path))
    }
    if (!rules.files || path.endsWith('/')) return undefined

    // A file's name may itself hold a "#" or a "?".
    const whole = !isLink && path !== url ? this.#find(url, reference) : undefined
    if (whole) return this.#asset(whole, url, reference)
    const found = this.#find(path, reference) ?? (await this.#findOtherwise(path, reference))
    if (!found) return this.#missing(path, reference)

    const inside = isDocument && query === '' && (await this.#inside(found, decoded(fragment ?? ''), at))
    if (inside) return `#${inside.id}`
    const anchor =
      fragment === undefined
        ? ''
        : `#${isDocument && !reference.isToSymbol ? await this.#inPage(found, path, fragment, at) : fragment}`
    if (!isDocument && !(isLink && rules.isPage(found.path))) {
      return isBuiltPage(found.path, rules) ? undefined : this.#asset(found, path, reference) + anchor
    }
    const route = rules.routeOf(found.path, path)
    if (typeof route === 'object')
      this.#compilation.reporter.warn(at, 'dead-link', `"${path}" ${route.problem}.`, route.hint)
    const target = typeof route === 'object' ? route.route : route
    return target === undefined ? undefined : rules.base.ofPage(target) + query + anchor
  }

  /** For a link with no text: the header's text, or the page's title. It publishes nothing and gives no warning. */
  async textFor(url: string, at: Position): Promise<LinkText | undefined> {
    const [, path = '', query = '', fragment = ''] = PARTS.exec(url) ?? []
    const name = decoded(fragment)
    if (path === '') return (await this.#ownAnchor(name, at))?.text
    if (!path.endsWith('.mau') || !this.#rules.files) return undefined
    const reference = { url, at, isLink: true }
    const found = this.#find(path, reference) ?? (await this.#findOtherwise(path, reference))
    if (!found) return undefined
    const inside = query === '' && (await this.#inside(found, name, at))
    if (inside) return inside.text
    // The words of a draft, or of a file that the host denies, are not to be published.
    const route = this.#rules.routeOf(found.path, path)
    if ((typeof route === 'object' && route.route === undefined) || this.#isDenied(found, at)) return undefined
    return (await this.#rules.ask('text', found.real, name)).text
  }

  /** The includes that links lead to, each with the id that it must get. */
  get neededIds(): Includes['neededIds'] | undefined {
    return this.#foundIncludes?.neededIds
  }

  warnOfDeadAnchors(output: string): void {
    const unknown = this.#unknownAnchors.splice(0)
    const made = new Set(unknown.length > 0 ? idsInHtml(output) : [])
    for (const [at, name] of unknown)
      if (!made.has(name)) this.#deadAnchor(at, name, 'this page', [...(this.#ownAnchors?.keys() ?? [])])
  }

  #asset({ real }: Found, written: string, { isLink, inHtml, onAsset }: Reference): string {
    const { images } = this.#rules
    onAsset?.(real)
    // What a reader downloads is the file itself.
    return this.#rules.urlOfAsset(real, written, isLink || inHtml ? '' : images.queryFor(real))
  }

  async #inThisPage(at: Position, name: string): Promise<string | undefined> {
    const id = (await this.#ownAnchor(name, at))?.id
    if (id === undefined) this.#unknownAnchors.push([at, name])
    return id === undefined ? undefined : `#${id}`
  }

  /** In an included file, that file's own header goes first. */
  async #ownAnchor(name: string, at: Position): Promise<Anchor | undefined> {
    this.#ownAnchors ??= anchorsOf(this.#compilation.resolved, [...this.#trees])
    const anchors = this.#ownAnchors
    const mayBeIncluded = at.file !== this.#compilation.document.tree.position.file && name !== '' && name !== 'top'
    return (mayBeIncluded && (await this.#includes.find(at.file, name))) || anchors.get(name)
  }

  /** A file that this document includes is a part of it, and so is the document itself to such a file. */
  #inside({ real }: Found, name: string, at: Position): Promise<Anchor | undefined> {
    const { position } = this.#compilation.document.tree
    const leadsBack = name !== '' && this.#includes.has(at.file) && real === realPath(position.file)
    return leadsBack ? this.#ownAnchor(name, position) : this.#includes.find(real, name)
  }

  get #includes(): Includes {
    this.#foundIncludes ??= new Includes(this.#compilation, this.#rules.recordOf)
    return this.#foundIncludes
  }

  #isDenied({ real }: Found, at: Position): boolean {
    try {
      return this.#rules.files?.find(real, at) === undefined
    } catch (error) {
      if (error instanceof MauError) return true
      throw error
    }
  }

  async #inPage({ real }: Found, path: string, fragment: string, at: Position): Promise<string> {
    if (fragment === '') return fragment
    const rules = this.#rules
    const name = decoded(fragment)
    const { id, hasErrors } = await rules.ask('id', real, name)
    // A part may need the variables of the document that includes it.
    const isReadable = !hasErrors || this.#includes.has(real)
    if (id !== undefined && isReadable) return id
    const { names, mayMakeIds } = await rules.ask('names', real, '')
    if (!isReadable || !mayMakeIds || !(await rules.idsMadeIn(real)).includes(name))
      this.#deadAnchor(at, name, `"${path}"`, isReadable ? names : undefined)
    return fragment
  }

  #deadAnchor(at: Position, name: string, page: string, names: string[] | undefined): void {
    const { reporter } = this.#compilation
    if (reporter.full) return
    reporter.warn(at, 'dead-link', `There is no header or id "${name}" in ${page}.`, hintForAnchor(name, names))
  }

  #find(written: string, reference: Reference): Found | undefined {
    const path = written.replace(/^\//, '')
    const real = this.#confined(path, reference)
    if (real === undefined) return undefined
    const { root } = this.#rules
    const candidates = [resolve(root, dirname(reference.at.file), path), join(root, path)]
    return { real, path: candidates.find((candidate) => candidate === real || realPath(candidate) === real) ?? real }
  }

  /** Without its percent escapes, or through one of the bundler's aliases. */
  async #findOtherwise(written: string, reference: Reference): Promise<Found | undefined> {
    const path = decoded(written)
    const found = path === written ? undefined : this.#find(path, reference)
    if (found || !MAY_BE_ALIAS.test(path)) return found
    const resolved = await this.#rules.resolveImport?.(path, reference.at.file)
    // A bundler also tries other extensions, and a package's exports.
    if (resolved === undefined || !isAbsolute(resolved) || basename(resolved) !== basename(path)) return undefined
    const real = this.#confined(resolved, reference)
    return real === undefined ? undefined : { real, path: resolve(resolved) }
  }

  #confined(path: string, { at, isLink, inHtml }: Reference): string | undefined {
    try {
      return this.#rules[isLink && path.endsWith('.mau') ? 'documents' : 'files']?.find(path, at)
    } catch (error) {
      // An image would be published from outside the root. A link there is only one that cannot be followed.
      if ((isLink || inHtml) && error instanceof MauError && error.code === 'outside-root') return undefined
      throw error
    }
  }

  #missing(path: string, { at, isLink, inHtml }: Reference): undefined {
    const { reporter } = this.#compilation
    if (reporter.full || inHtml || (isLink && !NAMES_A_FILE.test(path))) return
    const [code, what] = isLink ? ['dead-link', 'file'] : ['missing-image', 'image']
    const isSite = isLink && path.startsWith('www.')
    const hint = isSite ? `Did you mean "https://${path}"?` : this.#rules.files?.hintForMissing(path, at)
    reporter.warn(at, code, `Cannot find the ${what} "${path}".`, hint)
  }
}

/** An app's entry, or what a document has been turned into. A copy among the assets would be the wrong page. */
function isBuiltPage(file: string, { exists }: UrlRules): boolean {
  return file.endsWith('.html') && (basename(file) === 'index.html' || exists(file.replace(/html$/, 'mau')))
}
