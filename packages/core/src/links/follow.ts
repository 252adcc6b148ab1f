import { MauError } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import type { Compilation } from '../document.ts'
import type { FileAccessOptions } from '../input/files.ts'
import { decoded } from '../render/addresses.ts'
import type { ImageNode, InlineImageNode, LinkNode, Node } from '../tree/nodes.ts'
import { labelsOf, walk } from '../tree/walk.ts'
import { anchorsOf, idsInHtml, type PageAnchors } from './anchors.ts'
import type { LinkedPages } from './linked-pages.ts'

type Addressed = LinkNode | ImageNode | InlineImageNode

/** What the addresses in a document are to become. Each function gives the new address, or nothing to keep the old. */
export interface Addressing extends FileAccessOptions {
  /** Without it, as under `safe`, no file is looked for. */
  pages: LinkedPages | undefined
  /** Another Mau document, by its real path. */
  page?(file: string): string | undefined
  /** An image, or any other file that is linked to. */
  asset?(file: string): string | undefined
  /** An address that starts with one slash. */
  absolute?(address: string): string | undefined
}

const ELSEWHERE = /^(?:[a-z][a-z0-9+.-]*:|\/\/|\?|$)/i
const PARTS = /^([^?#]*)(\?[^#]*)?(?:#(.*))?$/s
/** `./report.pdf` is a file; `./about/`, `../v1.2` and `about.html` are addresses on the site. */
const FILE = /\.(?!html?$|php$)[a-z][a-z0-9]{0,7}$/i

/**
 * Checks the links and images in the trees, warns of those that lead nowhere, and rewrites the others in place.
 * Call the result with the output, if there is one: a template may have made an id that a link in the page is for.
 */
export function followLinks(compilation: Compilation, trees: readonly Node[], addressing: Addressing) {
  const follower = new Follower(compilation, trees, addressing)
  // A header link shares the header's nodes, and a group may be shown twice.
  const nodes = new Set<Addressed>()
  for (const tree of trees) {
    walk(tree, (node) => {
      if (node.type === 'macro-link' || node.type === 'macro-image' || node.type === 'include-image') nodes.add(node)
      // Text and lines of code hold no links, and are most of the tree.
      return node.type === 'source' ? labelsOf(node).length > 0 : node.type !== 'text'
    })
  }
  for (const node of nodes) {
    if (node.type === 'macro-link') node.target = follower.follow(node, node.target) ?? node.target
    else node.uri = follower.follow(node, node.uri) ?? node.uri
  }
  return (output = '') => follower.warnOfDeadAnchors(output)
}

class Follower {
  readonly #compilation: Compilation
  readonly #trees: readonly Node[]
  readonly #addressing: Addressing
  readonly #unknownAnchors: [link: Addressed, name: string][] = []
  #ownAnchors: PageAnchors | undefined

  constructor(compilation: Compilation, trees: readonly Node[], addressing: Addressing) {
    this.#compilation = compilation
    this.#trees = trees
    this.#addressing = addressing
  }

  follow(node: Addressed, address: string): string | undefined {
    if (ELSEWHERE.test(address)) return undefined
    const [, path = '', query = '', fragment] = PARTS.exec(address) ?? []
    const isLink = node.type === 'macro-link'
    const isPage = isLink && path.endsWith('.mau')
    if (path === '') return isLink && fragment ? this.#inThisPage(node, decoded(fragment)) : undefined
    if (path.startsWith('/') && !isPage) return this.#addressing.absolute?.(address)
    if (!this.#addressing.pages || (isLink && !FILE.test(path))) return undefined

    // A file's name may itself hold a "#" or a "?".
    const whole = !isLink && path !== address ? this.#find(node, address) : undefined
    const file = whole ?? this.#find(node, path) ?? (path.includes('%') ? this.#find(node, decoded(path)) : undefined)
    if (file === undefined) return this.#missing(node, path)
    const anchor =
      whole || fragment === undefined ? '' : `#${isPage ? this.#inPage(node, file, path, fragment) : fragment}`
    const target = isPage ? this.#addressing.page?.(file) : this.#addressing.asset?.(file)
    return target === undefined ? undefined : target + (isPage ? query : '') + anchor
  }

  warnOfDeadAnchors(output: string): void {
    const made = new Set(this.#unknownAnchors.length > 0 ? idsInHtml(output) : [])
    for (const [link, name] of this.#unknownAnchors) {
      if (!made.has(name)) this.#deadAnchor(link, name, 'this page', this.#ownAnchors)
    }
  }

  #inThisPage(link: Addressed, name: string): string | undefined {
    this.#ownAnchors ??= anchorsOf(this.#compilation, this.#trees)
    const id = this.#ownAnchors.get(name)
    if (id === undefined) this.#unknownAnchors.push([link, name])
    return id === undefined ? undefined : `#${id}`
  }

  #inPage(link: Addressed, file: string, path: string, fragment: string): string {
    if (fragment === '') return fragment
    const anchors = this.#addressing.pages?.anchorsOf(file, this.#addressing)
    const id = anchors?.get(decoded(fragment))
    if (id === undefined) this.#deadAnchor(link, decoded(fragment), `"${path}"`, anchors)
    return id ?? fragment
  }

  #deadAnchor(link: Addressed, name: string, page: string, anchors: PageAnchors | undefined): void {
    const { reporter } = this.#compilation
    if (reporter.full) return
    const hint = anchors
      ? (didYouMean(name, anchors.keys()) ?? madeIdHint(name, anchors) ?? `Name a header with [name=${name}].`)
      : 'That page has an error of its own.'
    reporter.warn(link.position, 'dead-link', `There is no header or id "${name}" in ${page}.`, hint)
  }

  #find(node: Addressed, path: string): string | undefined {
    try {
      return this.#compilation.files.find(path.startsWith('/') ? path.slice(1) : path, node.position)
    } catch (error) {
      // An image would be published from outside the root. A link there is only one that cannot be followed.
      if (node.type === 'macro-link' && error instanceof MauError) return undefined
      throw error
    }
  }

  #missing(node: Addressed, path: string): undefined {
    const { reporter, files } = this.#compilation
    const isLink = node.type === 'macro-link'
    if (reporter.full) return
    const [code, what] = isLink ? ['dead-link', 'file'] : ['missing-image', 'image']
    const hint =
      isLink && /^www\./.test(path) ? `Did you mean "https://${path}"?` : files.hintForMissing(path, node.position)
    reporter.warn(node.position, code, `Cannot find the ${what} "${path}".`, hint)
  }
}

/** People expect `#install`, and Mau's id is `install-3f2a`. */
function madeIdHint(name: string, anchors: PageAnchors): string | undefined {
  const id = [...anchors.keys()].find((anchor) => anchor.slice(0, -5) === name.toLowerCase())
  return id && `Did you mean "${id}"?`
}
