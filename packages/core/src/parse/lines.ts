import { errorAt } from '../diagnostics/diagnostic.ts'
import type { SourceFile } from '../source/source-file.ts'
import { closingQuote, isLetter, isPunctuation, opensValue, trimSpacesEnd } from './characters.ts'
import type { LineKind } from './line-kind.ts'
import type { ParseState } from './state.ts'
import { leaveUnread } from './unread.ts'

type Lines = Pick<ParseState, 'source' | 'closers'>

export const CONTROL = /^@if[ \t]+(?=[^ \t])/
export const INCLUDE = /^<<[ \t]*([a-z0-9_#.-]+)(:|$)/
export const VARIABLE = /^:([+-](?=[^:]))?([A-Za-z0-9_.+-]+):/
export const LABEL = /^\.(?!\.)([a-z0-9_-]*)[ \t]*/
export const LIST_ITEM = /^[ \t]*([*#]+)[ \t]+/
export const HEADER = /^(=+)[ \t]*(?=[^ \t=])|^(=+)[ \t]+(?==)/

/** The whole grammar of lines: the first rule that fits decides. `end` is where the enclosing block closes. */
export function kindOf(state: Lines, index: number, end: number): LineKind {
  const written = state.source.line(index)
  if (written === '') return 'blank'
  // Most lines are prose, and start with a letter that is not repeated as in a fence.
  const first = written.charCodeAt(0)
  if (isLetter(first) && written.charCodeAt(1) !== first) return 'text'
  const line = trimSpacesEnd(written)
  if (line === '') return 'blank'
  if (line[0] === '/' && line[1] === '/') return line === '////' ? 'comment-block' : 'comment'
  if (isFence(line) && (closerOf(state, index, end) >= 0 || mustClose(line))) return 'fence'
  switch (line[0]) {
    case '-':
      return line === '---' ? 'rule' : 'text'
    case '@':
      return CONTROL.test(line) ? 'control' : 'text'
    case '<':
      return INCLUDE.test(line) ? 'include' : 'text'
    case ':':
      return VARIABLE.test(line) ? 'variable' : 'text'
    case '[':
      return isArguments(line) ? 'arguments' : 'text'
    case '.':
      return line.length > 1 && LABEL.test(line) ? 'label' : 'text'
    case '*':
    case '#':
    case ' ':
    case '\t':
      return LIST_ITEM.test(written) ? 'list-item' : 'text'
    case '=':
      return HEADER.test(line) ? 'header' : 'text'
    default:
      return 'text'
  }
}

/** One character four times, or a punctuation mark more often. */
function isFence(line: string): boolean {
  const first = line.codePointAt(0) ?? 0
  const width = first > 0xffff ? 2 : 1
  if (line.length !== 4 * width && !(line.length > 4 && isPunctuation(first))) return false
  for (let at = width; at < line.length; at += width) if (line.codePointAt(at) !== first) return false
  return true
}

/** `1111` or a long row of dashes may be prose; `----` is never meant as such. */
function mustClose(fence: string): boolean {
  return fence.length === 4 && isPunctuation(fence.charCodeAt(0))
}

function isArguments(line: string): boolean {
  if (line.indexOf(']') === line.length - 1) return true
  if (!line.endsWith(']')) return false
  for (let at = 1; at < line.length - 1; at++) {
    if (line[at] === ']') return false
    if (line[at] === '"' && opensValue(line, at, 1)) at = Math.max(at, closingQuote(line, at))
  }
  return true
}

/** Pairs each fence with the next equal line in one pass, so that unclosed fences cost no search. */
export function findClosers(source: SourceFile): Map<number, number> {
  const closers = new Map<number, number>()
  const previous = new Map<string, number>()
  const { lines, lineStarts, text } = source
  for (let index = 0; index < lines.length; index++) {
    const start = lineStarts[index] as number
    const first = text.charCodeAt(start)
    if (first <= 32 || start + 3 >= text.length || first !== text.charCodeAt(start + 2)) continue
    const line = trimSpacesEnd(lines[index] as string)
    if (!isFence(line)) continue
    const opener = previous.get(line)
    if (opener !== undefined) closers.set(opener, index)
    previous.set(line, index)
  }
  return closers
}

export function closerOf(state: Lines, index: number, end: number): number {
  const closer = state.closers.get(index) ?? end
  return closer < end ? closer : -1
}

/** The first line from `index` on that is no part of a comment. */
export function skipComments(state: ParseState, index: number, end: number): number {
  let at = index
  for (; at < end && state.source.line(at).startsWith('//'); at++) {
    if (kindOf(state, at, end) !== 'comment-block') continue
    const closer = closerOf(state, at, end)
    if (closer < 0) {
      const hint = 'End it with another line of ////.'
      const error = errorAt(state.source.lineSpan(at), 'unclosed-comment', 'This comment is never closed.', hint)
      if (state.document.recovery.report(error)) leaveUnread(state, at, end)
      return end
    }
    at = closer
  }
  return at
}

/**
 * The lines of text that run on from the line at `first`, comments left out, and the line after them.
 * `.gitignore` at the start of a line is text in the middle of prose, and a label before anything else.
 */
export function runOfText(state: ParseState, first: number, end: number): { lines: number[]; next: number } {
  const lines = [first]
  let dottedProseEnd = 0
  let at = skipComments(state, first + 1, end)
  for (; at < end; at = skipComments(state, at + 1, end)) {
    const kind = kindOf(state, at, end)
    if (kind === 'label' && !/^\.[ \t]/.test(state.source.line(at))) {
      if (at >= dottedProseEnd) dottedProseEnd = endOfDottedProse(state, at, end)
      if (at >= dottedProseEnd) break
    } else if (kind !== 'text') {
      break
    }
    lines.push(at)
  }
  return { lines, next: at }
}

/** The first line from `index` on that has no leading dot, if it is prose, blank or the end; else 0. */
function endOfDottedProse(state: ParseState, index: number, end: number): number {
  let at = index
  while (at < end && state.source.line(at).startsWith('.') && kindOf(state, at, end) !== 'fence') {
    at = skipComments(state, at + 1, end)
  }
  const kind = at < end ? kindOf(state, at, end) : 'blank'
  return kind === 'text' || kind === 'blank' ? at : 0
}
