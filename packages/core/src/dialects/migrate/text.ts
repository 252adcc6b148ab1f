import { isPunctuation, skipSpaces, trimSpacesEnd } from '../../parse/characters.ts'
import type { Passage } from '../../parse/inline/passage.ts'
import type { Token } from '../../parse/inline/styles.ts'
import { expandVariables } from '../../parse/inline/variable-pass.ts'
import { kindOf } from '../../parse/lines.ts'
import { SourceFile } from '../../source/source-file.ts'
import { JoinedLines } from '../joined-lines.ts'
import { olderKindOf } from '../lines.ts'
import { type Edit, edited, type Reading, type Respelled, respell } from '../respell.ts'
import type { RewriteState } from './state.ts'
import { noteUses } from './variables.ts'

/** Text that stands on one line in Mau 5. */
export function newText(state: RewriteState, passage: Passage, reading: Reading): string {
  return textWith(passage.text, respellAndNote(state, passage, reading).edits)
}

/** The text of a title or a header, from `column` on. `prefix` takes the place of what is before that. */
export function rewriteRestOfLine(
  state: RewriteState,
  index: number,
  column: number,
  reading: Reading,
  prefix?: string,
) {
  const line = state.source.line(index)
  const written = new JoinedLines(state.source, [index], column)
  const text = newText(state, written, reading)
  state.visit.draft.replace(index, [
    (prefix ?? line.slice(0, column)) + text + line.slice(column + written.text.length),
  ])
}

/** A paragraph, or a list item whose text starts at `column`. Lines are joined only where Mau 5 needs them to be. */
export function rewriteRun(state: RewriteState, lines: readonly number[], column = 0): void {
  const { source, visit } = state
  const joined = new JoinedLines(source, lines, column)
  const { edits, tokens } = respellAndNote(state, joined, 'prose')
  const kept = linesThatStay(joined, tokens)
  const breaks = kept.slice(1).map((number): Edit => {
    const end = joined.starts[number] as number
    return { start: end - 1, end, text: '\n' }
  })
  const all = [...edits, ...breaks].sort((a, b) => a.start - b.start)
  const texts = textWith(joined.text, all).split('\n')

  const markupStarts = startsOfMarkup(tokens)
  const rewritten = new Map<number, string>()
  // From the end, so that each line knows what is joined to it.
  const tail: string[] = []
  for (let count = kept.length - 1; count >= 0; count--) {
    const number = kept[count] as number
    const index = lines[number] as number
    const written = source.line(index)
    const lead = written.slice(0, (joined.offsets[number] as number) - source.startOf(index))
    const text = texts[count] as string
    const own = tail.length === 0 && lead + text === trimSpacesEnd(written) ? written : lead + text
    // What a line is depends on its two ends alone.
    const stays = (number === 0 && column > 0) || isText(state, own + (tail[0] ?? ''), index)
    const indent = skipSpaces(text, 0)
    const isMarkup = markupStarts.has((joined.starts[number] as number) + indent) || text[indent] === '{'
    if (stays || number === 0 || (!isMarkup && isPunctuation(text.charCodeAt(indent)))) {
      const line = stays ? own : `${lead}${text.slice(0, indent)}\\${text.slice(indent)}`
      rewritten.set(index, line + tail.splice(0).reverse().join(''))
    } else {
      tail.push(` ${text}`)
    }
  }
  for (const index of lines) {
    const line = rewritten.get(index)
    visit.draft.replace(index, line === undefined ? [] : [line])
  }
}

/** Unlike `edited`, this keeps no positions, which for a long paragraph take more memory than its text. */
function textWith(text: string, edits: readonly Edit[]): string {
  const parts = edits.map((edit, number) => text.slice(edits[number - 1]?.end ?? 0, edit.start) + edit.text)
  return parts.join('') + text.slice(edits.at(-1)?.end ?? 0)
}

/** Where a backslash would change the meaning. */
function startsOfMarkup(tokens: readonly Token[]): Set<number> {
  const starts = new Set<number>()
  for (const { start, marker, closer } of tokens) {
    if (marker < 0 || closer >= 0) starts.add(start).add(tokens[closer]?.start ?? start)
  }
  return starts
}

function respellAndNote(state: RewriteState, passage: Passage, reading: Reading): Respelled {
  const respelled = respell(passage, state, reading)
  const result = edited(passage, respelled.edits)
  noteUses(state, result.text, respelled.conditions)
  state.footnotes.noteMentions(expandVariables(result, state).text)
  return respelled
}

/** The numbers of the lines that do not start inside a style, a macro or verbatim text. */
function linesThatStay({ starts }: JoinedLines, tokens: readonly Token[]): number[] {
  const kept: number[] = []
  let coveredUntil = 0
  let seen = 0
  for (const [number, start] of starts.entries()) {
    for (let token = tokens[seen]; token && token.start < start; token = tokens[++seen]) {
      coveredUntil = Math.max(coveredUntil, (tokens[token.closer] ?? token).end)
    }
    if (number === 0 || coveredUntil < start) kept.push(number)
  }
  return kept
}

/** Whether no version would take the line for anything else. */
function isText(state: RewriteState, line: string, index: number): boolean {
  if (/^\p{L}/u.test(line) && !state.closers.has(index)) return true
  const closers = new Map(state.closers.has(index) ? [[0, 1]] : [])
  const alone = { ...state, source: new SourceFile('', line), closers }
  return kindOf(alone, 0, 2) === 'text' && olderKindOf(alone, 0, 2) === 'text'
}
