import type { Node } from '@mau-js/core'
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5'
import type { Printer } from './printer.ts'
import { stacked } from './syntax.ts'

const UNSEEN = /^(?:script|style|template|title)$/
const BLOCK = /^(?:p|div|h[1-6]|li|tr|br|pre|section|article|blockquote|figure|figcaption|summary|dt|dd)$/
const EMBEDDED = /^(?:img|iframe|video|audio|source|embed|object)$/

/** Raw output is never taken for Typst, which would let a document run code. */
export function insteadOfRaw(raw: string, node: Node, printer: Printer): string {
  if (raw.replace(/<!--.*?-->/gs, '').trim() === '') return ''
  const hint = 'To keep it for the web alone, put it under an @if.'
  printer.warn(node, 'raw-html', 'Raw output cannot be printed, so the PDF has only its text.', hint)
  const text = textOf(parseFragment(raw))
  if (node.type === 'macro-raw') return printer.prose(text, node)
  return stacked(text.split(/\n\s*\n/).map((paragraph) => printer.prose(paragraph.trim(), node)))
}

function textOf(node: DefaultTreeAdapterTypes.Node): string {
  if ('value' in node) return node.value
  if (!('childNodes' in node) || UNSEEN.test(node.nodeName)) return ''
  const inner = node.childNodes.map(textOf).join('')
  if ('attrs' in node && EMBEDDED.test(node.nodeName)) {
    const named = ['alt', 'title', 'src'].map((name) => node.attrs.find((each) => each.name === name)?.value)
    const name = named.find((value) => value && !value.startsWith('data:'))
    return name ? `[${name}] ${inner}` : inner
  }
  if (/^t[dh]$/.test(node.nodeName)) return `${inner} `
  return BLOCK.test(node.nodeName) ? `\n\n${inner}\n\n` : inner
}
