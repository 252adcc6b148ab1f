import { errorAt, withFix } from '../../diagnostics/diagnostic.ts'
import { spellingFix } from '../../diagnostics/fix.ts'
import { didYouMean } from '../../diagnostics/nearest.ts'
import { splitClasses } from '../../tree/attributes.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { FencedNode, FootnoteNode, Position } from '../../tree/nodes.ts'
import { type Attached, spanWithArguments } from '../attachments.ts'
import { Parameters } from '../attributes.ts'
import { closerOf } from '../lines.ts'
import { warnOfOlderBlock } from '../older-syntax.ts'
import { parsedBy } from '../parse-hook.ts'
import type { ParseState } from '../state.ts'
import { leaveUnread } from '../unread.ts'
import { mistakeAt, type SkipText, warnIfSwallowing } from './missing-fence.ts'
import { readIndentedNames } from './outline.ts'
import { rawLines } from './raw.ts'
import { parseSource } from './source.ts'
import { withShownText } from './source-text.ts'
import { parseTable } from './table.ts'
import type { UnreadBlock } from './unread-block.ts'

type Reader = (block: UnreadBlock, state: ParseState) => FencedNode

/** The engines that decide how a block's lines are read. */
const READERS = new Map<string, Reader>([
  ['default', parseContainer],
  ['source', (block, state) => withShownText(parseSource(block, state.source, state.document.settings), state)],
  ['raw', parseRaw],
  ['table', parseTable],
])

/** The line that closes the fence at `index`. One that is never closed runs to where it was likely meant to end. */
export function endOfFenced(state: ParseState, index: number, end: number, skip?: SkipText): number {
  const closer = closerOf(state, index, end)
  const mistake = mistakeAt(state, index, closer, end, skip)
  if (!mistake) warnIfSwallowing(state, index, closer, end)
  else if (state.document.recovery.report(mistake.error)) leaveUnread(state, index, mistake.close)
  return mistake?.close ?? closer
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
    const { recovery } = state.document
    const message = `A block in the group "${group}" needs a position.`
    recovery.report(errorAt(position, 'bad-arguments', message, 'Add position=NAME.'))
    recovery.loseName(group)
  }

  const classes = splitClasses(parameters.named('classes'))
  const body = read({ from: open + 1, to: close, position, parameters, labels, classes }, state)
  if (footnote === undefined) return body
  const unresolved = { publicId: '', internalId: '', mentioned: false }
  return { type: 'footnote', position, attributes: NO_ATTRIBUTES, name: footnote, ...unresolved, body }
}

function readerFor(engine: string, at: Position, state: ParseState): Reader {
  const { document } = state
  const { engines, registry } = document.settings
  const construct = registry.block.get(engine)
  if (engines.has(engine) && !construct?.plugin) return (block) => keepForEngine(block, engine, state)
  if (construct && (construct.content === 'text' || engines.has(engine)))
    return (block) => parsedBy(construct, keepForEngine(block, engine, state), document)
  const reader = READERS.get(engine)
  if (reader) return reader
  const ofConstructs = [...registry.block.values()].filter(({ content }) => content === 'text').map(({ name }) => name)
  const known = [...new Set([...READERS.keys(), ...ofConstructs, ...engines.keys()])]
  const hint = didYouMean(engine, known) ?? `The engines are ${known.join(', ')}.`
  throw withFix(errorAt(at, 'unknown-engine', `There is no engine "${engine}".`, hint), spellingFix(at, engine, known))
}

function parseContainer(
  { from, to, position, parameters, labels, classes }: UnreadBlock,
  state: ParseState,
): FencedNode {
  const attributes = parameters.rest()
  state.document.descend(position)
  const isOutline = state.document.settings.registry.tagged({ attributes })?.content === 'outline'
  const names = isOutline && readIndentedNames(state, from, to, position)
  const content = names ? [names] : state.parseBlocks(state, from, to)
  state.document.ascend()
  return { type: 'block', position, attributes, labels, classes, content, closingFootnotes: null }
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
