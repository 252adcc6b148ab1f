import { errorAt, type MauError, withFix } from '../../diagnostics/diagnostic.ts'
import { editOf } from '../../diagnostics/fix.ts'
import { type SourceFile, Span } from '../../source/source-file.ts'
import { closerOf, kindOf } from '../lines.ts'
import type { ParseState } from '../state.ts'

// Fences pair up in order. So once one is missing, each block ends where the next one starts, and only the last fence
// of the file is left over. The lines around a fence tell which of the two it was meant to be.

/** Arguments that only a block takes. */
const FOR_BLOCK = /^\[(?:@[a-z]|\*?(?:source|footnote)[,\]]|(?:.*[ ,])?(?:engine|footnote|group)=).*$/
/** The same shape is a list in most languages, and a section in some. */
const ARGUMENTS = /^\[[*#{]?[a-z][\w.}-]*(?: ?[,=][^[\]]*)?\]$/i
const SHOWS_MAU = /^\[[@*]?source, ?mau\b/

export interface Mistake {
  /** The fence at which the parser first goes wrong. */
  index: number
  /** The line at which its block was meant to end. */
  close: number
  error: MauError
}

/** The line after the paragraph that starts at this one, in a dialect whose paragraphs may hold a fence as text. */
export type SkipText = (index: number) => number | undefined

type Pair = [open: number, close: number]

/** For each file, and each line at which a block around others ends: the fence that is to blame there, if any. */
const known = new WeakMap<object, Map<number, Mistake | undefined>>()

/** Why the fence at `index` does not end at `closer`, if it does not. `closer` is -1 where there is none. */
export function mistakeAt(
  state: ParseState,
  index: number,
  closer: number,
  end: number,
  skip?: SkipText,
): Mistake | undefined {
  const { source, closers } = state
  // Nearly every block is settled here.
  if (closer >= 0 && leaning(source, closer) < 0) return undefined
  const levels = known.get(closers) ?? new Map<number, Mistake | undefined>()
  known.set(closers, levels)
  const earlier = levels.get(end)
  const isOutdated = earlier ? earlier.index < index : !levels.has(end)
  if (isOutdated || closer < 0) levels.set(end, likeliestMistake(state, index, end, skip))
  const mistake = levels.get(end)
  return mistake?.index === index ? mistake : undefined
}

/** Two mistakes make fences that pair up. Then a block ends in the arguments of the next, and no error shows it. */
export function warnIfSwallowing({ source, document }: ParseState, open: number, close: number, end: number): void {
  const line = argumentsAbove(source, close)
  if (line <= open) return
  const [text, goesOn] = [source.line(line).trimEnd(), close + 1 < end && !isBlank(source, close + 1)]
  const isLikely = FOR_BLOCK.test(text)
    ? goesOn || !SHOWS_MAU.test(source.line(argumentsAbove(source, open)))
    : goesOn && isBlank(source, startOfHead(source, close) - 1)
  if (!isLikely) return
  const fence = source.line(open).trim()
  const message = `${text} is the end of the block that opens on line ${open + 1}, and does not start another.`
  const typo = lookalike(source, fence, open, line, false)
  const hint =
    typo === undefined
      ? `Close that block with ${fence} before this line. A block inside another needs a different fence.`
      : `If line ${typo + 1} is to close that block, write exactly ${fence} there.`
  document.warn(source.lineSpan(line), 'missing-fence', message, hint)
}

function likeliestMistake(state: ParseState, from: number, end: number, skip?: SkipText): Mistake | undefined {
  const { source } = state
  const pairs: Pair[] = []
  let last = from
  for (; last < end; last++) {
    const afterText = skip?.(last)
    if (afterText !== undefined) {
      last = afterText - 1
      continue
    }
    const kind = kindOf(state, last, end)
    const closer = closerOf(state, last, end)
    if (kind === 'fence' && closer < 0) break
    if (kind === 'comment-block' && closer < 0) return undefined
    if (kind === 'fence') pairs.push([last, closer])
    if (kind === 'fence' || kind === 'comment-block') last = Math.max(last, closer)
  }
  if (last >= end) return undefined

  const fence = source.line(last).trim()
  const alike = pairs.filter(([open]) => source.line(open).trim() === fence)
  // `gain` is how much better the fences from here on would fit the other way round.
  let best = { gain: 0, blame: () => unclosed(source, last, end, undefined) }
  let gain = 0
  const closesNothing = (stray: number, previous: Pair | undefined) => {
    gain -= leaning(source, stray)
    const typo = lookalike(source, fence, previous ? previous[1] : Math.max(-1, stray - 1000), stray, true)
    if (typo !== undefined && gain + 1 > best.gain)
      best = { gain: gain + 1, blame: () => unopened(source, typo, stray, end) }
  }
  closesNothing(last, alike.at(-1))
  for (let at = alike.length - 1; at >= 0; at--) {
    const [open, close] = alike[at] as Pair
    gain += leaning(source, close)
    const total = gain + Number(lookalike(source, fence, open, close, false) !== undefined)
    if (total > best.gain)
      best = { gain: total, blame: () => unclosed(source, open, startOfNext(state, open, close), close) }
    closesNothing(open, alike[at - 1])
  }
  return best.blame()
}

/** Where the block starts that the fence at `close` opens, or that it lies in. */
function startOfNext({ source, closers }: ParseState, open: number, close: number): number {
  let next = open + 1
  while (next < close) {
    const closer = closers.get(next)
    if (closer !== undefined && closer > close && leaning(source, next) >= 0) break
    next = closer !== undefined && closer < close ? closer + 1 : next + 1
  }
  return startOfHead(source, next)
}

/** The block at `open` ends before `limit`. `next` is the fence that it took for its own. */
function unclosed(source: SourceFile, open: number, limit: number, next: number | undefined): Mistake {
  const fence = source.line(open).trim()
  const typo = lookalike(source, fence, open, limit, false)
  if (typo !== undefined) {
    const message = `This line does not close the block that opens on line ${open + 1}.`
    return { index: open, close: typo, error: misspelt(source, typo, fence, message) }
  }
  const where = next === undefined ? '.' : `, since the one on line ${next + 1} seems to open another block.`
  const hint = `End it with another line of ${fence}${where} A block inside another needs a different fence.`
  const error = errorAt(source.lineSpan(open), 'unclosed-block', 'This block is never closed.', hint)
  return { index: open, close: next === undefined ? limit : Math.max(open + 1, limit - 1), error }
}

function unopened(source: SourceFile, typo: number, stray: number, end: number): Mistake {
  const message = `This line does not open a block, so the fence on line ${stray + 1} closes none.`
  return {
    index: stray,
    close: Math.min(stray + 1, end),
    error: misspelt(source, typo, source.line(stray).trim(), message),
  }
}

function misspelt(source: SourceFile, line: number, fence: string, message: string): MauError {
  const at = new Span(source, source.startOf(line), source.lineSpan(line).end)
  const hint = `Write exactly ${fence}, with nothing before it.`
  return withFix(errorAt(at, 'unclosed-block', message, hint), { edits: [editOf(at, fence)], certain: false })
}

/** The last line between two others that is too short, too long or indented to be this fence, but stands like one. */
function lookalike(source: SourceFile, fence: string, after: number, before: number, opens: boolean) {
  // Code may start with front matter.
  const front = !opens && source.line(after + 1) === '---' ? source.lines.indexOf('---', after + 2) : -1
  for (let index = before - 1; index > (front < before ? Math.max(after, front) : after); index--) {
    const text = source.line(index).trim()
    const isAlike = text.length > 1 && text.length < fence.length + 3 && text.replaceAll(fence.charAt(0), '') === ''
    if (!isAlike || source.line(index).trimEnd() === fence) continue
    // Between blank lines, three dashes are a rule.
    const isRule = text === '---' && !/^(.)\1{3}$/.test(source.line(index + 1))
    const closes = leaning(source, index) < (isRule ? 0 : 1)
    if (opens ? leaning(source, index) > 1 : closes) return index
  }
  return undefined
}

/** Above 0 if a fence stands as one that opens a block does, and below 0 if as one that closes it. */
function leaning(source: SourceFile, index: number): number {
  const [spaceAbove, spaceBelow] = [isBlank(source, index - 1), isBlank(source, index + 1)]
  const line = argumentsAbove(source, index)
  if (line >= 0 && FOR_BLOCK.test(source.line(line))) return 3
  if (line >= 0 && !spaceBelow) return 2
  return Number(spaceAbove) - Number(spaceBelow)
}

/** The line of arguments that a block which opened at `fence` would have, or -1. */
function argumentsAbove(source: SourceFile, fence: number): number {
  for (let index = fence - 1, first = startOfHead(source, fence); index >= first; index--) {
    const text = source.line(index).trimEnd()
    if (text.endsWith(']') && (FOR_BLOCK.test(text) || ARGUMENTS.test(text))) return index
  }
  return -1
}

/** The first of the arguments, labels and controls straight above a fence. */
function startOfHead(source: SourceFile, fence: number): number {
  let first = fence
  while (fence - first < 10 && /^(?:\[|\.[a-z]* |@if)/.test(source.line(first - 1))) first--
  return first
}

function isBlank(source: SourceFile, index: number): boolean {
  return source.line(index).trim() === ''
}
