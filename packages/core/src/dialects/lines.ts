import { endOfFenced } from '../parse/blocks/fenced.ts'
import { trimSpacesEnd } from '../parse/characters.ts'
import type { LineKind } from '../parse/line-kind.ts'
import { closerOf, kindOf, skipComments } from '../parse/lines.ts'
import type { ParseState } from '../parse/state.ts'
import type { SourceFile } from '../source/source-file.ts'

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
  if (kind === 'text') return { kind, index, ...paragraphAt(state, index, end) }
  if (kind === 'list-item') return { kind, index, ...itemsAt(state, index, end) }
  let next = index + 1
  if (kind === 'comment' || kind === 'comment-block') next = skipComments(state, index, end)
  if (kind === 'fence') next = endOfFenced(state, index, end, (at) => afterText(state, at, end)) + 1
  return { kind, index, next, runs: [] }
}

function afterText(state: ParseState, index: number, end: number): number | undefined {
  const kind = olderKindOf(state, index, end)
  return kind === 'text' || kind === 'list-item' ? constructAt(state, index, end).next : undefined
}

/**
 * Only a blank line ended a paragraph, so a wrapped line may look like an item, a header or a title.
 * But nobody meant a command, an include, or a block with its arguments as prose.
 */
function paragraphAt(state: ParseState, first: number, end: number): Pick<Construct, 'runs' | 'next'> {
  const lines = [first]
  let proseLength = 1
  let previous: OlderKind = 'text'
  let next = skipComments(state, first + 1, end)
  for (; next < end; next = skipComments(state, next + 1, end)) {
    const kind = olderKindOf(state, next, end)
    if (kind === 'blank') break
    const opensBlock = kind === 'fence' && previous === 'arguments' && closerOf(state, next, end) >= 0
    if (opensBlock || kind === 'command' || kind === 'include') {
      return { runs: [lines.slice(0, proseLength)], next: lines[proseLength] ?? next }
    }
    lines.push(next)
    if (kind !== 'arguments' && kind !== 'label' && kind !== 'control') proseLength = lines.length
    previous = kind
  }
  return { runs: [lines], next }
}

function itemsAt(state: ParseState, first: number, end: number): Pick<Construct, 'runs' | 'next'> {
  const runs: number[][] = []
  let next = first
  for (; next < end; next = skipComments(state, next + 1, end)) {
    const kind = olderKindOf(state, next, end)
    if (kind === 'list-item') runs.push([next])
    else if (kind === 'text') runs.at(-1)?.push(next)
    else break
  }
  return { runs, next }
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
