import { errorAt } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/nearest.ts'
import { permissionToRun } from '../../options/run.ts'
import { splitClasses } from '../../tree/attributes.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { FencedNode, FootnoteNode, Position } from '../../tree/nodes.ts'
import { type Attached, spanWithArguments } from '../attachments.ts'
import { Parameters } from '../attributes.ts'
import { closerOf } from '../lines.ts'
import { warnOfOlderBlock } from '../older-syntax.ts'
import type { ParseState } from '../state.ts'
import { rawLines } from './raw.ts'
import { parseSource } from './source.ts'
import { parseTable } from './table.ts'
import type { UnreadBlock } from './unread-block.ts'

type Reader = (block: UnreadBlock, state: ParseState) => FencedNode

/** The engines that decide how a block's lines are read. */
const READERS = new Map<string, Reader>([
  ['default', parseContainer],
  ['source', (block, state) => parseSource(block, state.source, state.document.settings)],
  ['raw', parseRaw],
  ['table', parseTable],
])

/** Our engines that work when the document is rendered, as a user's do. */
const LATE_ENGINES = ['math', 'diagram', 'run']

/** The line that closes the fence at `index`. */
export function endOfFenced(state: ParseState, index: number, end: number): number {
  const closer = closerOf(state, index, end)
  if (closer >= 0) return closer
  const hint = `End it with another line of ${state.source.line(index).trim()}. A block inside another needs a different fence.`
  throw errorAt(state.source.lineSpan(index), 'unclosed-block', 'This block is never closed.', hint)
}

export function parseFenced(
  state: ParseState,
  open: number,
  close: number,
  attached: Attached,
): FencedNode | FootnoteNode {
  const { attributes, labels, argumentsAt } = attached
  const position = spanWithArguments(state.source.lineSpan(open, close), argumentsAt)
  const parameters = new Parameters(attributes)
  const engine = parameters.named('engine') ?? 'default'
  const read = readerFor(engine, position, state)
  if (engine === 'default') warnOfOlderBlock(attributes, position, state)
  const { footnote, group, position: slot } = attributes.kwargs
  if (group !== undefined && slot === undefined) {
    throw errorAt(position, 'bad-arguments', `A block in the group "${group}" needs a position.`, 'Add position=NAME.')
  }

  const classes = splitClasses(parameters.named('classes'))
  const body = read({ from: open + 1, to: close, position, parameters, labels, classes }, state)
  if (footnote === undefined) return body
  const unresolved = { publicId: '', internalId: '', mentioned: false }
  return { type: 'footnote', position, attributes: NO_ATTRIBUTES, name: footnote, ...unresolved, body }
}

function readerFor(engine: string, at: Position, state: ParseState): Reader {
  const { settings } = state.document
  const { engines } = settings
  if (engine === 'run' && !engines.has(engine)) permissionToRun(settings, at)
  if (engines.has(engine) || LATE_ENGINES.includes(engine)) return (block) => keepForEngine(block, engine, state)
  const reader = READERS.get(engine)
  if (reader) return reader
  const known = [...READERS.keys(), ...LATE_ENGINES, ...engines.keys()]
  const hint = didYouMean(engine, known) ?? `The engines are ${known.join(', ')}.`
  throw errorAt(at, 'unknown-engine', `There is no engine "${engine}".`, hint)
}

function parseContainer(
  { from, to, position, parameters, labels, classes }: UnreadBlock,
  state: ParseState,
): FencedNode {
  state.document.descend(position)
  const content = state.parseBlocks(state, from, to)
  state.document.ascend()
  return { type: 'block', position, attributes: parameters.rest(), labels, classes, content, closingFootnotes: null }
}

function parseRaw({ from, to, position, parameters, labels, classes }: UnreadBlock, state: ParseState): FencedNode {
  const content = rawLines(state.source, from, to)
  return { type: 'raw', position, attributes: parameters.rest(), labels, classes, content }
}

function keepForEngine(block: UnreadBlock, engine: string, state: ParseState): FencedNode {
  const { from, to, position, parameters, labels, classes } = block
  const value = state.source.lines.slice(from, to).join('\n')
  return { type: 'engine', position, attributes: parameters.rest(), labels, classes, engine, value }
}
