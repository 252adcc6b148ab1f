import type { NodeType } from '../tree/nodes.ts'

/** Places are offsets into the file. */
export interface Change {
  start: number
  end: number
  text: string
}

/** What a fix is meant to do to the page. It is not applied unasked if it turns out to do anything else. */
export interface Effect {
  /** Words that are syntax, and will no longer be shown as text. */
  hides?: string
  /** The code or the URL that will be there, to the letter. */
  yields?: string
  /** The text is not prose, so the markup that was read in it goes, and what that took away comes back. */
  rereads?: boolean
  addsHeader?: boolean
}

/** What a rule has found, from `start` to `end`. */
export interface Finding {
  start: number
  end: number
  message: string
  /** In source order. */
  changes?: Change[] | undefined
  certain?: boolean | undefined
  effect?: Effect
  /** Code starts here, and it is unclear where it ends. */
  hidesCode?: boolean
  /** Default: the text as the changes leave it. */
  hint?: string | undefined
  /** What else may be reported inside it. Default: inline text, but no other rule about lines. */
  inside?: 'nothing' | 'anything'
  /** It is no mistake if a template renders this type of node. */
  unlessRendered?: NodeType
}

export const change = (start: number, end: number, text: string): Change => ({ start, end, text })

/** A finding whose whole text is to be replaced. */
export function replacing(start: number, end: number, text: string, message: string, certain = false): Finding {
  return { start, end, message, changes: [change(start, end, text)], certain }
}

const MOST_LINES = 8
const LONGEST_LINE = 240

export function hintOf({ start, end, changes = [], hint }: Finding, text: string): string {
  if (hint !== undefined) return hint
  let spelled = ''
  let copied = start
  for (const each of changes) {
    spelled += text.slice(copied, each.start) + each.text
    copied = each.end
  }
  const lines = (spelled + text.slice(copied, end)).trim().split('\n').map(shortened)
  if (lines.length === 1) return `In Mau, write ${lines[0]}`
  if (lines.length > MOST_LINES) lines.splice(MOST_LINES - 2, lines.length - MOST_LINES + 1, '…')
  return ['In Mau, write:', ...lines].join('\n    ')
}

function shortened(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line
}

export type LintCode = 'markdown-syntax' | 'lost-text' | 'variable-name'

export interface Found extends Finding {
  code: LintCode
  /** The rule that found it. */
  rule: object
}
