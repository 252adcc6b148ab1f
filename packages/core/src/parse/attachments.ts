import { Span } from '../source/source-file.ts'
import { dictionary, NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type { Attributes, LabelNode, Labels } from '../tree/nodes.ts'
import { parseArgumentsLine } from './attributes.ts'
import { holds } from './condition.ts'
import { parseInline, restOfLine } from './inline/markup.ts'
import { CONTROL, LABEL } from './lines.ts'
import type { ParseState } from './state.ts'
import { leaveUnread } from './unread.ts'

/** What the lines before a node gave it. */
export interface Attached {
  attributes: Attributes
  labels: Labels
  /** The arguments line, which is where an error in the arguments is shown. */
  argumentsAt: Span | undefined
  /** The arguments line has an error, so nobody knows what a block or an include after it was meant to be. */
  unreadable?: true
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
  #waitingErrors: { index: number; error: unknown }[] | undefined
  #dropped = false
  #undecided = false

  constructor(state: ParseState) {
    this.#state = state
  }

  add(index: number): void {
    if (this.#first < 0) this.#first = index
    this.#unread.push(index)
  }

  addControl(index: number): void {
    if (this.#first < 0) this.#first = index
    const state = this.#state
    const condition = state.source.line(index).replace(CONTROL, '')
    const passes = state.document.recovery.attempt(() => holds(condition, state.source.lineSpan(index), state))
    this.#dropped = !passes
    this.#undecided = passes === undefined
  }

  /** The first line of those that wait, or -1. */
  get first(): number {
    return this.#first
  }

  /** Whether the next node is dropped only because its control has an error. */
  get undecided(): boolean {
    return this.#undecided
  }

  /** An error found here waits too, since a control may yet drop the node. */
  readBeforeVariablesChange(): void {
    const { document } = this.#state
    const { depth } = document
    for (const index of this.#unread.splice(0)) {
      try {
        document.recovery.strictly(() => this.#readLine(index))
      } catch (error) {
        this.#waitingErrors ??= []
        this.#waitingErrors.push({ index, error })
        document.depth = depth
      }
    }
  }

  /** Hands everything to the next node, or gives `undefined` when a control drops that node. */
  take(): Attached | undefined {
    if (this.#first < 0) return NOTHING_ATTACHED
    if (!this.#dropped) this.#readAll()
    const attached = this.#dropped ? undefined : this.#read
    this.#first = -1
    this.#unread = []
    this.#read = NOTHING_ATTACHED
    this.#waitingErrors = undefined
    this.#dropped = false
    this.#undecided = false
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
    if (this.#waitingErrors) for (const { index, error } of this.#waitingErrors) this.#fail(index, error)
    for (const index of this.#unread) {
      try {
        this.#readLine(index)
      } catch (error) {
        this.#fail(index, error)
      }
    }
  }

  #readLine(index: number): void {
    const state = this.#state
    if (this.#read === NOTHING_ATTACHED) this.#read = nothing()
    if (state.source.line(index).startsWith('[')) {
      this.#read.attributes = parseArgumentsLine(index, state)
      this.#read.argumentsAt = state.source.lineSpan(index)
    } else {
      const label = parseLabel(index, state)
      if (this.#read.labels === NO_LABELS) this.#read.labels = dictionary()
      Object.assign(this.#read.labels, { [label.role]: label })
    }
  }

  #fail(index: number, error: unknown): void {
    const state = this.#state
    state.document.recovery.report(error)
    if (!state.source.line(index).startsWith('[')) return
    this.#read.unreadable = true
    leaveUnread(state, index, index + 1)
  }
}

function parseLabel(index: number, state: ParseState): LabelNode {
  const [prefix, role] = LABEL.exec(state.source.line(index)) as RegExpExecArray
  const content = parseInline(restOfLine(state, index, prefix.length), state)
  const position = state.source.lineSpan(index)
  return { type: 'label', position, attributes: NO_ATTRIBUTES, role: role || 'title', content }
}
