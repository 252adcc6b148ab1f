import type { BlockNode, Node, NodeOf } from '@mau-js/core'
import type { Chapter } from '../print/book.ts'
import type { Manuscript, Origin } from './manuscript.ts'
import { string } from './syntax.ts'

/** A run of characters that might not fit a narrow column. */
const LONG_RUN = /\S{18,}/g
const AFTER_PUNCTUATION = /(?<=[/._,;:=&?|)\]>-])(?![/._,;:=&?|)\]>-])|(?<=\p{Ll})(?=\p{Lu})/u
const PIECE = /(?:\P{M}\p{M}*|\p{M}+){1,16}/gu
/** Typst breaks or shapes these by rules of their own. */
const OWN_RULES = /[\u0590-\u1cff\u2e80-\u{10ffff}]|\u200d/u
const CONTROL = /[^\P{Cc}\s]/gu

interface Hoisted {
  anchors: string
  notes: string
}

/** The state of writing one chapter as Typst. */
export class Printer {
  readonly manuscript: Manuscript
  readonly chapter: Chapter
  /** How many levels lie above the chapter's title: one within a part. */
  readonly offset: number
  /** What engines make for HTML. */
  drawings = new Map<Node, string | BlockNode[]>()
  /** The number of each footnote that has been printed. */
  readonly footnotes = new Map<NodeOf<'footnote'>, number>()
  readonly listedFootnotes = new Set<NodeOf<'footnote'>>()
  inIndex = false
  inLink = false
  /** In a copy of a header's text, which has no anchors and no footnotes. */
  inCopy = false
  hoisted: Hoisted | undefined

  constructor(manuscript: Manuscript, chapter: Chapter, offset: number) {
    this.manuscript = manuscript
    this.chapter = chapter
    this.offset = offset
  }

  origin(node: Origin['node']): Origin {
    return { context: this.chapter.context, node }
  }

  warn(at: Origin['node'], code: string, message: string, hint?: string): void {
    this.chapter.context.report({ at, code, message, hint })
  }

  /** All text passes here, so that its glyphs are checked. A control character is shown by its symbol. */
  shown(text: string, node: Origin['node']): string {
    const shown = text.replace(CONTROL, symbolOf)
    this.manuscript.noteText(shown, this.origin(node))
    return shown
  }

  /** Strings, between which a line may break. */
  pieces(text: string, node: Origin['node']): string[] {
    const shown = this.shown(text, node)
    const pieces = ['']
    let done = 0
    for (const { 0: run, index } of shown.matchAll(LONG_RUN)) {
      if (OWN_RULES.test(run) || /^\P{L}?\p{L}{1,40}\P{L}{0,2}$/u.test(run)) continue
      const [first, ...others] = run.split(AFTER_PUNCTUATION).flatMap((part) => part.match(PIECE) ?? [])
      pieces.push(pieces.pop() + shown.slice(done, index) + first)
      for (const other of others) pieces.push(other)
      done = index + run.length
    }
    pieces.push(pieces.pop() + shown.slice(done))
    return pieces.map(string)
  }

  /** Text with its spaces as they are. */
  exact(text: string, node: Origin['node']): string {
    return text && `#${this.pieces(text, node).join('#wbr#')}`
  }

  prose(text: string, node: Origin['node']): string {
    return this.exact(text.replace(/[ \t\r\n\f\v]+/g, ' '), node)
  }

  anchor(id: string | undefined): string {
    const anchor = this.inCopy ? '' : this.manuscript.anchor(this.chapter, id)
    if (!this.hoisted) return anchor
    this.hoisted.anchors += anchor
    return ''
  }

  /** Keeps anchors and footnotes out of what Typst repeats: a header, or the head of a table. */
  hoisting(render: () => string): Hoisted & { markup: string } {
    const [outer, own] = [this.hoisted, { anchors: '', notes: '' }]
    this.hoisted = own
    const markup = render()
    this.hoisted = outer
    return { markup, ...own }
  }

  within(mode: 'inIndex' | 'inLink' | 'inCopy', render: () => string): string {
    const before = this[mode]
    this[mode] = true
    const markup = render()
    this[mode] = before
    return markup
  }
}

function symbolOf(control: string): string {
  const code = control.charCodeAt(0)
  return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd'
}
