import type { SourceFile } from '../input/source-file.ts'
import { endOfFenced } from '../parse/blocks/fenced.ts'
import { trimSpacesEnd } from '../parse/characters.ts'
import { kindOf, type LineKind, skipComments } from '../parse/lines.ts'
import type { ParseState } from '../parse/state.ts'

export type OlderKind = LineKind | 'command'

export const COMMAND = /^::(#?[a-z0-9_]+):/
export const CONTENT = /^<<[ \t]*([a-z0-9_#.-]+):/
export const VARIABLE = /^:([!+-](?=[^:]))?([A-Za-z0-9_.+-]+):/
export const TITLE = /^\.[ \t]*/
export const CONTROL = '@if:'
export const DIRECTIVE = '::#include:'

/** A line, or the run of lines that makes one node. */
export interface Construct {
  kind: OlderKind
  index: number
  /** The line after it. */
  next: number
  /** The lines of a paragraph, or of each item of a list, without comments. */
  runs: number[][]
}

export function constructAt(state: ParseState, index: number, end: number): Construct {
  const kind = olderKindOf(state, index, end)
  const runs: number[][] = []
  let next = index + 1
  if (kind === 'comment' || kind === 'comment-block') next = skipComments(state, index, end)
  if (kind === 'fence') next = endOfFenced(state, index, end) + 1
  if (kind === 'text' || kind === 'list-item') {
    runs.push([index])
    for (next = skipComments(state, next, end); next < end; next = skipComments(state, next + 1, end)) {
      const following = olderKindOf(state, next, end)
      // Only a blank line ended a paragraph, whatever the lines before it looked like.
      const wraps = kind === 'text' ? following !== 'blank' && !isDirective(state.source, next) : following === 'text'
      if (wraps) runs.at(-1)?.push(next)
      else if (kind === following) runs.push([next])
      else break
    }
  }
  return { kind, index, next, runs }
}

export function isDirective(source: SourceFile, index: number): boolean {
  return source.line(index).startsWith(DIRECTIVE)
}

/** The grammar of lines in Mau 3 and 4, as its differences from that of Mau 5. */
export function olderKindOf(state: ParseState, index: number, end: number): OlderKind {
  const kind = kindOf(state, index, end)
  const line = state.source.line(index)
  switch (kind) {
    case 'text':
      if (COMMAND.test(line)) return 'command'
      if (line.startsWith(CONTROL)) return 'control'
      return VARIABLE.test(line) ? 'variable' : kind
    case 'fence':
      return /^.{4}$/u.test(trimSpacesEnd(line)) ? kind : 'text'
    case 'control':
      return 'text'
    case 'include':
      return CONTENT.test(line) ? kind : 'text'
    case 'header':
      return /^=+[ \t]/.test(line) ? kind : 'text'
    default:
      return kind
  }
}
