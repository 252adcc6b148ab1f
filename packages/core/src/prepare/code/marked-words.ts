import type { Warn } from '../../diagnostics/diagnostic.ts'
import { markedTerms } from '../../tree/marked-terms.ts'
import type { SourceNode } from '../../tree/nodes.ts'

const ELEMENTS = ['mark', 'ins', 'del'] as const
const PIECE = /<(\/?)([\w-]+)[^>]*>|&#?\w+;|./gsu

/** Puts `<mark>`, `<ins>` and `<del>` around the words that a block's arguments name, in the HTML of its lines. */
export function markWords(node: SourceNode, lines: readonly string[], safe: boolean, warn: Warn): string[] {
  // For each character of a line, the element that marks it.
  const marks: string[][] = node.content.map(() => [])
  for (const element of ELEMENTS) {
    for (const { written, pattern } of markedTerms(node, element, safe)) {
      let found = false
      for (const [index, { lineContent }] of node.content.entries()) {
        for (const [start, end] of rangesOf(pattern, lineContent)) {
          for (let at = start; at < end; at++) (marks[index] as string[])[at] = element
          found = true
        }
      }
      if (!found)
        warn(node.position, 'unused-argument', `"${written}" is nowhere in this code, so ${element}= cannot mark it.`)
    }
  }
  return lines.map((html, index) => (marks[index]?.length ? withMarks(html, marks[index]) : html))
}

/** The groups of each match, or all of it if the pattern has none. */
function rangesOf(pattern: RegExp, line: string): [number, number][] {
  return [...line.matchAll(pattern)].flatMap(({ indices = [] }) =>
    indices.slice(indices.length > 1 ? 1 : 0).filter((range) => range !== undefined),
  )
}

interface Tag {
  open: string
  close: string
}

const MARKS = new Map<string | undefined, Tag>(
  ELEMENTS.map((name) => [name, { open: `<${name}>`, close: `</${name}>` }]),
)

/** A mark is one element around its tokens, so a token that it cuts is closed and opened again. */
function withMarks(html: string, marks: readonly string[]): string {
  const tokens: Tag[] = []
  const written: Tag[] = []
  let output = ''
  let at = 0
  const open = (wanted: Tag[]) => {
    while (written.some((tag, depth) => tag !== wanted[depth])) output += written.pop()?.close
    for (const tag of wanted.slice(written.length)) {
      output += tag.open
      written.push(tag)
    }
  }
  for (const [piece, closing, name] of html.matchAll(PIECE)) {
    if (closing) tokens.pop()
    else if (name) tokens.push({ open: piece, close: `</${name}>` })
    else {
      const mark = MARKS.get(marks[at])
      open(mark ? [mark, ...tokens] : tokens)
      output += piece
      at += piece[0] === '&' ? 1 : piece.length
    }
  }
  open([])
  return output
}
