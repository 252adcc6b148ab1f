import { writtenAt } from '../source/source-file.ts'
import type { Node } from '../tree/nodes.ts'
import { codeOf, plainText } from '../tree/plain-text.ts'
import type { Placed } from './reading.ts'

// What a node gives to the page, in the terms in which two readings are compared.

/** Markup is made of punctuation, so only the rest can be expected to stay. */
const NOT_IN_WORDS = /[^\p{L}\p{N}\p{M}\p{So}]+/gu

export const lettersOf = (text: string): string => text.replace(NOT_IN_WORDS, '')

/** The text that the node itself shows. A label is not counted, since only some nodes show theirs. */
export function shownBy({ node, inLabel }: Placed): string {
  if (inLabel) return ''
  if (node.type === 'source-line') return node.lineContent
  if (node.type === 'macro') return node.content ? '' : node.typed
  if (node.type === 'macro-image') return node.altText ?? ''
  return 'value' in node ? node.value : ''
}

/** The code or the raw text of a block. */
export function codeIn(node: Node): string | undefined {
  if (node.type === 'source') return codeOf(node)
  if (node.type === 'raw' || node.type === 'include-raw') return node.content.map(({ value }) => value).join('\n')
  return node.type === 'engine' ? node.value : undefined
}

/** What must stay to the letter in a node that is no block of code. */
export function literalIn(node: Node): string | undefined {
  if (node.type === 'verbatim' || node.type === 'macro-raw') return node.value || undefined
  if (node.type === 'macro') return node.content ? undefined : node.typed
  if (node.type === 'macro-link') return node.target
  if (node.type === 'label') return lettersOf(plainText(node.content))
  if (node.type === 'include') return writtenAt(node.position)
  return 'uri' in node ? node.uri : undefined
}

export function idOf(node: Node): string | undefined {
  return node.type === 'header' ? node.internalId : node.attributes.kwargs.id
}

/** All that a node is, apart from its children. */
export function signatureOf({ node, depth }: Placed): string {
  const own = Object.values(node).filter((value) => typeof value !== 'object')
  return JSON.stringify([depth, own, node.attributes, codeIn(node)])
}
