import { Span } from '../source/source-file.ts'
import { dictionary, NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type { Attributes, LabelNode, Labels } from '../tree/nodes.ts'
import { parseArgumentsLine } from './attributes.ts'
import { holds } from './condition.ts'
import { parseInline, restOfLine } from './inline/markup.ts'
import { CONTROL, LABEL } from './lines.ts'
import type { ParseState } from './state.ts'

/** What the lines before a node gave it. */
export interface Attached {
  attributes: Attributes
  labels: Labels
  /** The arguments line, which is where a fault in the arguments is shown. */
  argumentsAt: Span | undefined
}

/** A block or a header starts at its arguments, since they say what it is and what it is called. */
export function spanWithArguments(own: Span, argumentsAt: Span | undefined): Span {
  return argumentsAt ? new Span(own.source, argumentsAt.start, own.end) : own
}

const nothing = (): Attached => ({ attributes: NO_ATTRIBUTES, labels: NO_LABELS, argumentsAt: undefined })
export const NOTHING_ATTACHED = nothing()

/**
 * Labels, arguments and a control, waiting for their node. They are read only once the control has let the node
 * through, or just before a variable changes, so that each sees the values of its own place.
 */
export class Attachments {
  readonly #state: ParseState
  #first = -1
  #unread: number[] = []
  #read = NOTHING_ATTACHED
  #fault: unknown
  #dropped = false

  constructor(state: ParseState) {
    this.#state = state
  }

  add(index: number): void {
    if (this.#first < 0) this.#first = index
    this.#unread.push(index)
  }

  addControl(index: number): void {
    if (this.#first < 0) this.#first = index
    const line = this.#state.source.line(index)
    this.#dropped = !holds(line.replace(CONTROL, ''), this.#state.source.lineSpan(index), this.#state)
  }

  /** A fault found here waits too, since a control may yet drop the node. */
  readBeforeVariablesChange(): void {
    const { document } = this.#state
    const { depth } = document
    try {
      this.#readAll()
    } catch (fault) {
      this.#fault ??= fault
      document.depth = depth
    }
  }

  /** Hands everything to the next node, or gives `undefined` when a control drops that node. */
  take(): Attached | undefined {
    if (this.#first < 0) return NOTHING_ATTACHED
    if (!this.#dropped && this.#fault) throw this.#fault
    if (!this.#dropped) this.#readAll()
    const attached = this.#dropped ? undefined : this.#read
    this.#first = -1
    if (this.#dropped) this.#unread = []
    this.#read = NOTHING_ATTACHED
    this.#fault = undefined
    this.#dropped = false
    return attached
  }

  warnIfLeft(): void {
    if (this.#first < 0) return
    const { document, source } = this.#state
    const message = 'This line applies to what follows it, but nothing does, so it is left out.'
    const hint = 'If it is text, start it with a backslash.'
    document.warn(source.lineSpan(this.#first), 'dangling-attachment', message, hint)
  }

  #readAll(): void {
    const state = this.#state
    const { source } = state
    const unread = this.#unread
    this.#unread = []
    for (const index of unread) {
      if (this.#read === NOTHING_ATTACHED) this.#read = nothing()
      const line = source.line(index)
      if (line.startsWith('[')) {
        this.#read.attributes = parseArgumentsLine(index, state)
        this.#read.argumentsAt = source.lineSpan(index)
      } else {
        const label = parseLabel(index, state)
        if (this.#read.labels === NO_LABELS) this.#read.labels = dictionary()
        Object.assign(this.#read.labels, { [label.role]: label })
      }
    }
  }
}

function parseLabel(index: number, state: ParseState): LabelNode {
  const [prefix, role] = LABEL.exec(state.source.line(index)) as RegExpExecArray
  const content = parseInline(restOfLine(state, index, prefix.length), state)
  const position = state.source.lineSpan(index)
  return { type: 'label', position, attributes: NO_ATTRIBUTES, role: role || 'title', content }
}
