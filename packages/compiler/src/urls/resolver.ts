import { MauError, type Metadata, type Node, type NodeOf, walk } from '@mau-js/core'
import { firstOf } from '@mau-js/core/internal/diagnostics'
import type { Compilation } from '@mau-js/core/internal/pipeline'
import { labelsOf } from '@mau-js/core/internal/tree'
import { Follower, isElsewhere, type UrlRules } from './follow.ts'
import type { Images } from './images.ts'
import { contentFrom, hasNoText } from './link-text.ts'
import { withField } from './metadata.ts'

export type { UrlRules }

type WithUrl = NodeOf<'macro-link' | 'macro-image' | 'include-image'>
type WithHtml = NodeOf<'raw' | 'include-raw' | 'macro-raw'>

/** Most raw HTML has no URL of ours, and then needs no parser. */
const MAY_HAVE_URL = /(?:(?:src|href|poster)\s*=(?!\s*["']?(?:https?:|#))|srcset\s*=)/i

/** Writes into a tree the URLs that its links, images and raw HTML have on the site. */
export class UrlResolver {
  /** Whether a link with no text got one, which the ToC may show. */
  gaveTexts = false
  readonly #follower: Follower
  readonly #compilation: Compilation
  readonly #images: Images
  readonly #done = new Set<Node | string>()

  constructor(compilation: Compilation, rules: UrlRules) {
    this.#compilation = compilation
    this.#images = rules.images
    this.#follower = new Follower(compilation, rules)
  }

  /** What leads nowhere is a warning. What may not be published is an error. */
  async resolve(trees: readonly Node[], inBody = true): Promise<void> {
    this.#follower.addTrees(trees)
    const errors: MauError[] = []
    for (const node of nodesWithUrls(trees)) {
      if (this.#done.has(node)) continue
      this.#done.add(node)
      try {
        await ('target' in node || node.type === 'macro-image' || node.type === 'include-image'
          ? this.#resolveNode(node, inBody)
          : this.#resolveHtml(node))
      } catch (error) {
        if (!(error instanceof MauError)) throw error
        errors.push(error)
      }
    }
    for (const [node, id] of this.#follower.neededIds ?? [])
      node.attributes = { ...node.attributes, kwargs: { ...node.attributes.kwargs, id } }
    if (errors.length > 0) throw firstOf(errors)
  }

  async resolveLinkTexts(trees: readonly Node[]): Promise<void> {
    this.#follower.addTrees(trees)
    for (const node of nodesWithUrls(trees)) if (node.type === 'macro-link') await this.#giveText(node)
  }

  /** The fields of the metadata that name a file get its URL. */
  async resolveFields(names: readonly string[]): Promise<void> {
    const { document, placeOfField } = this.#compilation
    for (const name of names.filter((one) => !this.#done.has(one))) {
      this.#done.add(name)
      const path = name.split('.')
      const follow = async (url: string) =>
        (!isElsewhere(url) && (await this.#follower.follow({ url, at: placeOfField(path), isLink: false }))) || url
      document.metadata = (await withField(document.metadata, path, follow)) as Metadata
    }
  }

  /** After rendering, since a template may have made the id that a link in the page is for. */
  warnOfDeadAnchors(output: string): void {
    this.#follower.warnOfDeadAnchors(output)
  }

  async #resolveNode(node: WithUrl, inBody: boolean): Promise<void> {
    const at = node.position
    if (node.type === 'macro-link') {
      await this.#giveText(node)
      const url = await this.#follower.follow({
        url: node.target,
        at,
        isLink: true,
        isToSymbol: node.symbol !== undefined,
      })
      node.target = url ?? node.target
      return
    }
    let file: string | undefined
    const url = await this.#follower.follow({ url: node.uri, at, isLink: false, onAsset: (found) => (file = found) })
    node.uri = url ?? node.uri
    if (file !== undefined) node.local = await this.#images.describe(file, inBody)
  }

  async #giveText(link: NodeOf<'macro-link'>): Promise<void> {
    const text = hasNoText(link) && (await this.#follower.textFor(link.target, link.position))
    if (!text || text.length === 0) return
    link.content = contentFrom(text, link)
    this.gaveTexts = true
  }

  async #resolveHtml(node: WithHtml): Promise<void> {
    const lines = linesOf(node)
    const html = lines.map(({ value }) => value).join('\n')
    const { urlsInHtml } = await import('./raw-html.ts')
    let rewritten = ''
    let copied = 0
    for (const { start, url, isLink } of urlsInHtml(html)) {
      if (url.includes('\n') || isElsewhere(url)) continue
      const at = (lines[html.slice(0, start).split('\n').length - 1] ?? node).position
      const resolved = await this.#follower.follow({ url, at, isLink, inHtml: true })
      if (resolved === undefined) continue
      rewritten += html.slice(copied, start) + resolved.replaceAll("'", '%27')
      copied = start + url.length
    }
    if (copied === 0) return
    const whole = rewritten + html.slice(copied)
    const values = lines.length === 1 ? [whole] : whole.split('\n')
    for (const [index, line] of lines.entries()) line.value = values[index] ?? ''
  }
}

/** Each once: a header link shares the header's nodes, and a group may be shown twice. */
function nodesWithUrls(trees: readonly Node[]): Set<WithUrl | WithHtml> {
  const nodes = new Set<WithUrl | WithHtml>()
  const visit = (node: Node): boolean => {
    switch (node.type) {
      case 'macro-link':
        if (!isElsewhere(node.target)) nodes.add(node)
        return true
      case 'macro-image':
      case 'include-image':
        if (!isElsewhere(node.uri)) nodes.add(node)
        return true
      case 'raw':
      case 'include-raw':
      case 'macro-raw':
        if (
          MAY_HAVE_URL.test(
            linesOf(node)
              .map(({ value }) => value)
              .join('\n'),
          )
        )
          nodes.add(node)
        return true
      // Text and lines of code hold no links, and are most of the tree.
      case 'source':
        return labelsOf(node).length > 0
      default:
        return node.type !== 'text'
    }
  }
  for (const tree of trees) walk(tree, visit)
  return nodes
}

function linesOf(node: WithHtml): readonly NodeOf<'raw-line' | 'macro-raw'>[] {
  return node.type === 'macro-raw' ? [node] : node.content
}
