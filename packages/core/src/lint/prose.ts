import type { Dialect } from '../options/options.ts'
import { type SourceFile, Span } from '../source/source-file.ts'
import type { InlineNode, Node } from '../tree/nodes.ts'
import { childrenOf } from '../tree/walk.ts'
import type { Finding } from './finding.ts'
import { isMarkdownLink } from './spelling.ts'

export type ProseRule = (prose: Prose) => Iterable<Finding>

/** Stands for each character that no rule may look at. It is neither a letter nor a space. */
export const HIDDEN = '\ufffc'

/** A suspect stretch of inline text, as it stands in the file, with what the parser made of it. */
export class Prose {
  readonly source: SourceFile
  readonly dialect: Dialect
  /** The macros that a construct defines, by name. */
  readonly macros: ReadonlyMap<string, unknown>
  /** Where the text starts in the file. */
  readonly offset: number
  readonly written: string
  /** The same, with verbatim, escapes and the arguments of macros hidden. */
  readonly text: string
  /** At any depth, with their places in the text. */
  readonly nodes: { node: Node; start: number; end: number }[] = []

  constructor({ source, start, end }: Span, nodes: readonly InlineNode[], dialect: Dialect, macros: Prose['macros']) {
    this.macros = macros
    this.source = source
    this.dialect = dialect
    this.offset = start
    this.written = source.text.slice(start, end)
    let text = ''
    const hide = (from: number, to: number) => {
      if (to > text.length) text += this.written.slice(text.length, from).padEnd(to - text.length, HIDDEN)
    }
    for (const node of nodes) this.#add(node, hide)
    text += this.written.slice(text.length)
    this.text = text.includes('\\') ? text.replace(/\\[!-/:-@[-`{-~]/g, HIDDEN + HIDDEN) : text
  }

  /** Each match in the visible text, with its place in the file and its groups as they are written. */
  *matches(pattern: RegExp, text = this.text): Iterable<{ start: number; end: number; groups: string[] }> {
    pattern.lastIndex = 0
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const { index, indices = [] } = match
      const groups = indices.map((range) => (range ? this.written.slice(...range) : ''))
      yield { start: this.offset + index, end: this.offset + index + match[0].length, groups }
    }
  }

  #add(node: Node, hide: (from: number, to: number) => void): void {
    const { position } = node
    if (!(position instanceof Span)) return
    const start = position.start - this.offset
    const end = position.end - this.offset
    const first = this.written[start]
    // What a variable brought in stands elsewhere.
    if (first === '{' && node.type !== 'text') return
    this.nodes.push({ node, start, end })

    if (node.type === 'text') {
      const isLiteral = (first === '$' || first === '%') && node.value === this.written.slice(start + 1, end - 1)
      if (isLiteral) hide(start, end)
    } else if (node.type === 'style') {
      for (const child of node.content) this.#add(child, hide)
    } else if (node.type !== 'macro' || !isMarkdownLink(node)) {
      let reached = start
      for (const child of childrenOf(node)) {
        const inner = child.position
        if (!(inner instanceof Span) || inner.start === position.start) continue
        hide(reached, inner.start - this.offset)
        this.#add(child, hide)
        reached = inner.end - this.offset
      }
      hide(reached, end)
    }
  }
}
