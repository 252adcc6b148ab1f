import { MauError } from '../../diagnostics/diagnostic.ts'
import { Variables } from '../../parse/variables.ts'
import type { OlderState } from '../state.ts'
import type { Draft } from './draft.ts'
import type { FootnoteScope } from './footnotes.ts'

/** One file, for as long as it is being rewritten. */
export interface Visit {
  draft: Draft
  /** The `::#include:` that led here. */
  from: { visit: Visit; index: number } | undefined
  finished: boolean
}

/** A line that defines a variable. */
export interface Definition {
  draft: Draft
  index: number
  value: string | boolean
  /** The outermost file in which Mau 5 will know the value. */
  knownIn: Visit
  rewritten: boolean
}

/** What the rewriting of one document, with all that it includes, has learnt. */
export class Findings {
  /** The drafts that count, by file. A file that is met again is rewritten into one that is thrown away. */
  readonly drafts: Map<string, Draft>
  /** The files that the document is made of. */
  readonly visited = new Set<string>()
  readonly definitions = new Map<string, Definition[]>()
  /** The values that conditions compare each variable with. */
  readonly tested = new Map<string, Set<string>>()
  /** The variables whose definition was copied out of an included file. */
  readonly copied = new Set<string>()

  constructor(drafts: Map<string, Draft>) {
    this.drafts = drafts
  }
}

/** Unlike reading, rewriting goes through both sides of every condition. */
export interface RewriteState extends OlderState {
  visit: Visit
  findings: Findings
  footnotes: FootnoteScope
  /** Whether a condition may drop what is being rewritten. */
  conditional: boolean
}

/** What is undefined on one side of a condition must not stop the rewriting, so it stands for itself. */
export class ForgivingVariables extends Variables {
  override require(name: string): string {
    return this.get(name) ?? `{${name}}`
  }
}

/** For what one side of a condition cannot do: the check will tell whether that matters. */
export function unlessInvalid<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt()
  } catch (error) {
    if (error instanceof MauError) return undefined
    throw error
  }
}
