import { MauError } from '../../diagnostics/diagnostic.ts'
import { FOLLOW_UP } from '../../diagnostics/recovery.ts'
import type { ConstructDefinition } from '../../plugins/construct.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { Attributes, InlineNode, MacroNode } from '../../tree/nodes.ts'
import { type Argument, passageOf, splitMacroArguments, withParentheses } from '../argument-list.ts'
import { attributesFrom } from '../attributes.ts'
import type { ParseState } from '../state.ts'
import type { MacroExtent } from './macro-finder.ts'
import type { Passage } from './passage.ts'

const LAST_WORD = /^,[ \t]*(?:(\w+)[ \t]*=[ \t]*)?("?)([\w+#.-]+)\2[ \t]*$/
const IN_BACKTICKS = /^`((?:[^`\\]|\\.)*)`$/

/** It stays a `macro` node with its arguments, so that a template or a component of the same name gets what it expects. */
export function readTextMacro(
  { name, content: kind, positional: [first = 'text', option] }: ConstructDefinition,
  passage: Passage,
  macro: MacroExtent,
  state: ParseState,
  markup: (text: Passage) => InlineNode[],
): MacroNode {
  const position = passage.span(macro.start, macro.close + 1)
  const asArguments = argumentsIn(passage, macro, state)
  const { text, chosen } = (asArguments && delimited(asArguments.list, first, option)) ?? bare(passage, macro, option)
  const attributes = asArguments?.attributes ?? { ...NO_ATTRIBUTES, args: chosen ? [text.value, chosen] : [text.value] }
  const value = kind === 'text' ? literalOf(text) : text.value
  const content: InlineNode[] =
    kind === 'text' ? [{ type: 'text', position, attributes: NO_ATTRIBUTES, value }] : markup(passageOf(text, passage))
  const typed = passage.text.slice(macro.start, macro.close + 1)
  const values = { [first]: value, ...(option && chosen && { [option]: chosen }) }
  return { type: 'macro', position, attributes, name, typed, content, values }
}

/** Text such as `a = 1, b` or `@name` is no list of arguments, and need not be one here. */
export function argumentsIn(
  passage: Passage,
  { start, nameEnd, close }: MacroExtent,
  state: ParseState,
): { list: Argument[]; attributes: Attributes } | undefined {
  try {
    const list = splitMacroArguments(passage, nameEnd + 2, close)
    return { list, attributes: attributesFrom(list, passage.span(start, close + 1), state) }
  } catch (error) {
    if (error === FOLLOW_UP || !(error instanceof MauError)) throw error
    return undefined
  }
}

interface Call {
  text: Argument
  chosen: string | undefined
}

/** The text is in quotes, or named. */
function delimited(list: Argument[], parameter: string, option: string | undefined): Call | undefined {
  const [first, second] = list
  const text = list.find(({ key }) => key === parameter) ?? (first?.quoted && !first.key ? first : undefined)
  const chosen = option ? (list.find(({ key }) => key === option) ?? (second?.key ? undefined : second)) : undefined
  return text && list.every((value) => value === text || value === chosen) ? { text, chosen: chosen?.value } : undefined
}

/** The text is all that stands between the parentheses, but for a last `, word`. */
function bare(passage: Passage, { nameEnd, close }: MacroExtent, option: string | undefined): Call {
  const inside = passage.text.slice(nameEnd + 2, close)
  const comma = inside.lastIndexOf(',')
  const last = option && comma > 0 && inside[comma - 1] !== '\\' ? LAST_WORD.exec(inside.slice(comma)) : null
  const chosen = last && (last[1] ?? option) === option ? last[3] : undefined
  const written = chosen ? inside.slice(0, comma) : inside
  const value = written.trim()
  const start = nameEnd + 2 + written.indexOf(value)
  return { text: { key: undefined, value, quoted: false, start, end: start + value.length }, chosen }
}

function literalOf({ value, quoted }: Argument): string {
  if (quoted) return value
  return IN_BACKTICKS.exec(value)?.[1]?.replaceAll('\\`', '`') ?? withParentheses(value).replaceAll('\\,', ',')
}
