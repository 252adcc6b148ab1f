import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { InlineNode, StyleNode } from '../../tree/nodes.ts'
import type { DocumentState } from '../state.ts'
import { isOddStyle } from './oddities.ts'
import type { Passage } from './passage.ts'

export const STYLE_MARKERS = '*_^~'
const STYLES: StyleNode['style'][] = ['star', 'underscore', 'caret', 'tilde']
const KINDS = STYLES.length

/** Something in a line that is not plain text: finished nodes, a backslash to drop, or a style's marker. */
export interface Token {
  start: number
  end: number
  nodes: InlineNode[] | undefined
  /** An index into `STYLE_MARKERS`, or -1. */
  marker: number
  /** For a marker that can open a style, the index of the token that closes it; else -1. */
  closer: number
}

/**
 * Finds each marker's closer: the first equal marker that stands where an item would start. What starts at a place
 * never depends on what is around it, so one pass from the right answers for all, with no backtracking.
 */
export function pairMarkers(tokens: Token[]): void {
  // For each token, the first marker of each kind that a reader starting just after it would meet. One flat list,
  // since a list for each token would take most of the time of a line that is full of markers.
  const ahead = new Array<number>(tokens.length * KINDS)
  const firstMet = [-1, -1, -1, -1]
  for (let index = tokens.length - 1; index >= 0; index--) {
    const token = tokens[index] as Token
    if (token.marker < 0) continue
    const closer = firstMet[token.marker] as number
    token.closer = closer
    for (let kind = 0; kind < KINDS; kind++) {
      ahead[index * KINDS + kind] = firstMet[kind] as number
      if (closer >= 0) firstMet[kind] = ahead[closer * KINDS + kind] as number
    }
    firstMet[token.marker] = index
  }
}

/** Builds the nodes for the text from `start` to `end`, which holds the tokens from `first` to before `last`. */
export function buildNodes(
  passage: Passage,
  tokens: Token[],
  document: DocumentState,
  first = 0,
  last = tokens.length,
  start = 0,
  end = passage.text.length,
): InlineNode[] {
  const nodes: InlineNode[] = []
  let textStart = start
  let copied = start
  let value = ''
  for (let index = first; index <= last; index++) {
    const token = index < last ? tokens[index] : undefined
    if (token && token.marker >= 0 && token.closer < 0) continue
    const textEnd = token ? token.start : end
    value += passage.text.slice(copied, textEnd)
    if (token && token.marker < 0 && !token.nodes) {
      copied = token.end
      continue
    }
    if (value !== '') {
      nodes.push({ type: 'text', position: passage.span(textStart, textEnd), attributes: NO_ATTRIBUTES, value })
      value = ''
    }
    if (!token) break
    if (token.nodes) {
      for (const node of token.nodes) nodes.push(node)
      copied = token.end
    } else {
      const closer = tokens[token.closer] as Token
      const position = passage.span(token.start, closer.end)
      if (isOddStyle(passage.text, token.start, closer.start)) document.suspect()
      document.descend(position)
      const content = buildNodes(passage, tokens, document, index + 1, token.closer, token.end, closer.start)
      document.ascend()
      const style = STYLES[token.marker] as StyleNode['style']
      nodes.push({ type: 'style', position, attributes: NO_ATTRIBUTES, style, content })
      index = token.closer
      copied = closer.end
    }
    textStart = copied
  }
  return nodes
}
