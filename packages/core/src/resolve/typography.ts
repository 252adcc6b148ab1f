import { Span, writtenAt } from '../source/source-file.ts'
import type { InlineNode, Node, Position, TextNode } from '../tree/nodes.ts'
import { walk } from '../tree/walk.ts'

/** The outer pair of quotes and the inner one, from Unicode's CLDR. Any other language has those of English. */
const QUOTES = new Map(
  Object.entries({
    '„“‚‘': 'de cs sk sl hr is et',
    '„“„“': 'bg lt',
    '„”«»': 'pl ro',
    '„”»«': 'hu',
    '„”’’': 'sr',
    '«»“”': 'fr es it ca el pt-pt',
    '«»„“': 'ru uk be',
    '«»‘’': 'no nb nn',
    '«»‹›': 'de-ch fr-ch fa',
    '””’’': 'sv fi he',
    '”“’‘': 'ar ur',
    '「」『』': 'ja zh-tw zh-hk zh-hant',
  }).flatMap(([quotes, languages]) => languages.split(' ').map((language) => [language, quotes])),
)

/** Stands for what is not prose, such as code, and for an escaped mark. */
const OPAQUE = '\ufffc'
/** Two hyphens before a word, as in `--force`, and those of an arrow are no dash. */
const MARKS = /["']|(?<![-<!])---(?![->])|(?<=^|\s)--(?=\s|$)|(?<=[^\s<!-])--(?![->])|(?<!\.)\.\.\.(?!\.)/g
const SIGNS: Record<string, string> = { '--': '–', '---': '—', '...': '…' }
const BEFORE_OPENER = /[\s([{\-–—/“‘„«¿¡]/
const LETTER = /[\p{L}\p{N}]/u
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}、。：，]/u
const ELISION = /^(?:\d\ds?|tis|twas|em|n|til|cause)\b(?!')|^n'/i

/** Gives prose curly quotes, dashes and ellipses. It runs once ids are made, so that they do not change. */
export function applyTypography(tree: Node, language: string): void {
  const [first = '', second = ''] = language.toLowerCase().split(/[-_]/)
  const quotes = [...(QUOTES.get(`${first}-${second}`) ?? QUOTES.get(first) ?? '“”‘’')]
  if (first === 'fr' && second !== 'ch') quotes.splice(0, 2, '«\u00a0', '\u00a0»')
  const seen = new Set<Node>()
  walk(tree, (node) => {
    if (seen.has(node) || node.type === 'source') return false
    seen.add(node)
    if (node.type === 'paragraph') {
      refine(
        node.content.flatMap((line) => [...leavesOf(line.content), ' ']),
        quotes,
      )
    } else if (
      node.type === 'header' ||
      node.type === 'label' ||
      node.type === 'table-cell' ||
      node.type === 'list-item'
    ) {
      if (!('entry' in node)) refine(leavesOf(node.content), quotes)
    }
    return true
  })
}

/** The text that may change, and a stand-in for each node that may not. */
function leavesOf(nodes: readonly InlineNode[]): (TextNode | string)[] {
  return nodes.flatMap((node) => {
    if (node.type === 'text') return /^([$%]).*\1$/.test(writtenAt(node.position)) ? OPAQUE : node
    if (node.type === 'macro' && node.name === 'br') return ' '
    if (!('content' in node) || !node.content || (node.type === 'macro' && node.name === 'kbd')) return OPAQUE
    const [only] = node.content
    const isUrl = node.type === 'macro-link' && only?.type === 'text' && node.target.endsWith(only.value)
    const isCopy = node.type === 'macro-header' && node.content === node.header?.content
    return isUrl || isCopy ? OPAQUE : leavesOf(node.content)
  })
}

function refine(leaves: (TextNode | string)[], quotes: string[]): void {
  const changes = changesIn(
    leaves.map((leaf) => (typeof leaf === 'string' ? leaf : withoutEscaped(leaf))).join(''),
    quotes,
  )
  if (changes.size === 0) return
  let start = 0
  for (const leaf of leaves) {
    const text = typeof leaf === 'string' ? leaf : leaf.value
    if (typeof leaf !== 'string') leaf.value = text.replace(/["'.-]/g, (mark, at) => changes.get(start + at) ?? mark)
    start += text.length
  }
}

/** A mark with a backslash before it stays as it is, but for a quote in a quoted argument, which must have one. */
function withoutEscaped({ value, position }: TextNode): string {
  const written = isQuoted(position) ? writtenAt(position).replaceAll('\\"', '"') : writtenAt(position)
  const escapes = /\\([!-/:-@[-`{-~])/g
  return written.includes('\\') && written.replace(escapes, '$1') === value ? written.replace(escapes, OPAQUE) : value
}

function isQuoted(at: Position): boolean {
  return at instanceof Span && at.source.text[at.start - 1] === '"' && at.source.text[at.end] === '"'
}

/** What takes the place of the character at each index. */
function changesIn(text: string, quotes: string[]): Map<number, string> {
  const changes = new Map<number, string>()
  const open = { '"': 0, "'": 0 }
  let lastOpener = -1
  for (const { 0: mark, index } of text.matchAll(MARKS)) {
    if (mark !== '"' && mark !== "'") {
      for (let at = 0; at < mark.length; at++) changes.set(index + at, at === 0 ? (SIGNS[mark] as string) : '')
      continue
    }
    const before = lastOpener === index - 1 ? ' ' : (text[index - 1] as string)
    const after = text[index + 1] ?? ' '
    const [opener = mark, closer = mark] = quotes.slice(mark === '"' ? 0 : 2)
    const isSingle = mark === "'"
    const atStart =
      /[\s([{]/.test(before) || (open[mark] === 0 && (BEFORE_OPENER.test(before) || UNSPACED.test(before)))
    const opens = atStart && !/\s/.test(after) && !(isSingle && ELISION.test(text.slice(index + 1, index + 8)))
    const inWord = isSingle && LETTER.test(after) && !UNSPACED.test(after)
    if (opens) {
      open[mark]++
      lastOpener = index
      changes.set(index, opener)
    } else if (open[mark] > 0 && !inWord) {
      open[mark]--
      changes.set(index, closer)
    } else if (isSingle && (inWord ? !/\d\d/.test(before + after) : !/[\d\s]/.test(before))) {
      // What is left of the straight ones means feet and inches.
      changes.set(index, '’')
    }
  }
  return changes
}
