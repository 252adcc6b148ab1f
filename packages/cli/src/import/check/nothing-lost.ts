import { type InlineNode, type Node, walk } from '@mau-js/core'
import { childrenOf, codeOf, plainText } from '@mau-js/core/internal/tree'
import type { Nodes, Root } from 'mdast'
import { readCode } from '../convert/code.ts'
import type { Conversion } from '../convert/conversion.ts'
import { visit } from '../read/nodes.ts'

export interface Loss {
  node: Nodes
  what: string
}

/** How many there are of each thing. */
class Tally {
  readonly #counts = new Map<string, number>()

  add(...key: unknown[]): void {
    this.#counts.set(key.join(' '), (this.#counts.get(key.join(' ')) ?? 0) + 1)
  }

  take(...key: unknown[]): boolean {
    const count = this.#counts.get(key.join(' ')) ?? 0
    this.#counts.set(key.join(' '), count - 1)
    return count > 0
  }
}

const sameBars = (url = '') => url.replaceAll('%7C', '|')
const squeezed = (text: string) => text.replace(/\s+/g, '')

/** What the Markdown has and the new document, as it is read from its text, does not. */
export function lossesIn(markdown: Root, document: Node, conversion: Conversion): Loss[] {
  const { text, tally } = contentsOf(document)
  const losses: Loss[] = []
  let searched = 0
  // A footnote or a title may have moved, so the search goes round.
  const hasText = (wanted: string) => {
    const ahead = text.indexOf(squeezed(wanted), searched)
    const at = ahead < 0 ? text.indexOf(squeezed(wanted)) : ahead
    if (at >= 0) searched = at
    return at >= 0
  }
  const lacking = (node: Nodes): string | false => {
    switch (node.type) {
      case 'text':
      case 'inlineCode':
        return !hasText(node.value) && 'text'
      case 'code':
        return (
          !tally.take(
            'code',
            readCode(node)
              .lines.map(({ code }) => code)
              .join('\n'),
          ) && 'code'
        )
      case 'link':
      case 'linkReference':
        return !tally.take('link', sameBars(conversion.urls.get(node))) && 'link'
      case 'image':
      case 'imageReference':
        return !tally.take('image', sameBars(conversion.urls.get(node))) && 'image'
      case 'heading':
        return node.children.length > 0 && !tally.take('header', node.depth) && 'heading'
      case 'listItem':
        return !tally.take('list-item') && 'list item'
      case 'tableCell':
        return !tally.take('table-cell') && 'cell'
      case 'blockquote':
        return !tally.take('block', 'quote') && 'quote'
      case 'thematicBreak':
        return !tally.take('horizontal-rule') && 'rule'
      case 'footnoteReference':
        return !tally.take('macro-footnote') && 'footnote'
      default:
        return false
    }
  }
  visit(markdown, (node) => {
    if (conversion.keptAsWritten.has(node)) return false
    const what = lacking(node)
    if (what) losses.push({ node, what })
    return true
  })
  return losses
}

function contentsOf(document: Node): { text: string; tally: Tally } {
  const tally = new Tally()
  let text = ''
  walk(document, (node) => {
    tally.add(node.type)
    if (node.type === 'header') tally.add('header', node.level)
    if (node.type === 'block') tally.add('block', node.attributes.subtype)
    if (node.type === 'source') tally.add('code', codeOf(node))
    if (node.type === 'engine') tally.add('code', node.value)
    if (node.type === 'macro-link') tally.add('link', sameBars(node.target))
    if (node.type === 'macro-image' || node.type === 'include-image') tally.add('image', sameBars(node.uri))

    if (node.type === 'block') text += node.attributes.kwargs.title ?? ''
    if (node.type === 'text' || node.type === 'verbatim' || node.type === 'macro-unicode') text += plainText([node])
    if (node.type === 'macro' && childrenOf(node).length === 0) text += plainText([node as InlineNode])
    return node.type !== 'source-line'
  })
  return { text: squeezed(text), tally }
}
