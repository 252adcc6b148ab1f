import { errorAt } from '../../diagnostics/diagnostic.ts'
import { FOLLOW_UP } from '../../diagnostics/recovery.ts'
import type { Span } from '../../source/source-file.ts'
import { dictionary, NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { InlineNode } from '../../tree/nodes.ts'
import { type Argument, passageOf, splitMacroArguments } from '../argument-list.ts'
import { attributesFrom } from '../attributes.ts'
import { holds } from '../condition.ts'
import { warnOfOlderMacro } from '../older-syntax.ts'
import { parsedBy } from '../parse-hook.ts'
import type { ParseState } from '../state.ts'
import { readCall } from './call.ts'
import { readFormula } from './formula.ts'
import type { MacroExtent } from './macro-finder.ts'
import { areOddArguments } from './oddities.ts'
import { type Passage, Patchwork } from './passage.ts'
import { argumentsIn, readTextMacro } from './text-macros.ts'

type ParseMarkup = (passage: Passage, state: ParseState) => InlineNode[]

/** A built-in macro as it was called, with its values in the order of its parameters. */
interface Call {
  /** Missing only where the macro has no required parameter. */
  first: Argument
  values: (Argument | undefined)[]
  /** Unnamed values beyond the parameters. */
  surplus: Argument[]
  position: Span
  markup(value: Argument): InlineNode[]
}

const attributes = NO_ATTRIBUTES

/** The language's own macros, each of which is a type of node. */
const NODES = new Map<string, (call: Call) => InlineNode>(
  Object.entries({
    link: (call) => link(call, ''),
    mailto: (call) => link(call, 'mailto:'),
    header: ({ position, first, values: [, text], markup }) => {
      const content = text ? markup(text) : []
      return { type: 'macro-header', position, attributes, targetName: first.value, header: null, content }
    },
    image: ({ position, first, values }) => {
      const [, altText = null, width = null, height = null] = values.map((argument) => argument?.value)
      return { type: 'macro-image', position, attributes, uri: first.value, altText, width, height }
    },
    class: ({ position, first, surplus, markup }) => {
      const classes = surplus.map((argument) => argument.value)
      return { type: 'macro-class', position, attributes, classes, content: markup(first) }
    },
    footnote: ({ position, first }) => ({
      type: 'macro-footnote',
      position,
      attributes,
      name: first.value,
      footnote: null,
    }),
    unicode: ({ position, first }) => ({
      type: 'macro-unicode',
      position,
      attributes,
      value: codePoint(first, position),
    }),
    raw: ({ position, first }) => ({ type: 'macro-raw', position, attributes, value: first.value }),
  } satisfies Record<string, (call: Call) => InlineNode>),
)

const CONDITIONAL = /^if(eval)?:/

/** The nodes that a macro stands for. Its text is read with `parseMarkup`, which in turn calls this. */
export function readMacro(
  passage: Passage,
  macro: MacroExtent,
  state: ParseState,
  parseMarkup: ParseMarkup,
): InlineNode[] {
  const name = passage.text.slice(macro.start + 1, macro.nameEnd)
  const position = passage.span(macro.start, macro.close + 1)
  const { macro: macros } = state.document.settings.registry
  const construct = macros.get(name)
  if (name === 'math' && !construct?.plugin)
    return [readFormula(passage.text.slice(macro.start, macro.close + 1), position)]
  const nested = (text: Passage) => {
    state.document.descend(position)
    const nodes = parseMarkup(text, state)
    state.document.ascend()
    return nodes
  }
  if (construct?.content)
    return [parsedBy(construct, readTextMacro(construct, passage, macro, state, nested), state.document)]
  const list = splitMacroArguments(passage, macro.nameEnd + 2, macro.close)
  const markup = (value: Argument) => nested(passageOf(value, passage))

  if (areOddArguments(list)) state.document.suspect()
  const nodeOf = NODES.get(name)
  if (construct && nodeOf) {
    const { first, values, surplus } = bind(name, construct.positional, list, position, state)
    return [nodeOf({ first, values, surplus, position, markup })]
  }
  const typed = passage.text.slice(macro.start, macro.close + 1)
  if (construct && (construct.render || construct.plugin)) {
    const own = argumentsIn(passage, macro, state)?.attributes ?? {
      ...attributes,
      args: list.map(({ value }) => value),
    }
    return [readCall(construct, { type: 'macro', position, attributes: own, name, typed }, list, markup, state)]
  }

  const conditional = CONDITIONAL.exec(name)
  if (!conditional) {
    // It may be a Markdown link.
    state.document.suspect()
    warnOfOlderMacro(name, position, state)
    return [{ type: 'macro', position, attributes: attributesFrom(list, position, state), name, typed }]
  }

  const { values } = bind(name, macros.get('if')?.positional ?? [], list, position, state)
  const chosen = values[holds(name.slice(conditional[0].length), position, state) ? 0 : 1]
  if (!chosen) return []
  if (!conditional[1]) return markup(chosen)
  if (state.document.recovery.holeIn(chosen.value)) throw FOLLOW_UP
  const text = state.variables.require(chosen.value, position)
  state.document.expand(text.length, position)
  return nested(new Patchwork().insert(text, position))
}

/** Gives each parameter its value: by name, else the next unnamed one. */
function bind(name: string, parameters: string[], list: Argument[], at: Span, state: ParseState) {
  const inOrder = list.length <= parameters.length && list.every(({ key }) => key === undefined)
  // In `[link](URL, Hello, world)` the comma is a slip, so a title must be named or quoted.
  const strayTitle = parameters[2] === 'title' && list[2] !== undefined && !list[2].key && !list[2].quoted
  if (inOrder && list[0] && !strayTitle) return { first: list[0], values: list, surplus: [] }

  const surplus = list.filter((argument) => argument.key === undefined)
  const values = parameters.map((parameter) => list.findLast(({ key }) => key === parameter) ?? surplus.shift())
  if (strayTitle && values[2] === list[2]) values.pop()
  const [first] = values
  if (!first) {
    const hint = `Write [${name}](${parameters.join(', ')}).`
    throw errorAt(at, 'bad-arguments', `The macro "${name}" needs its ${parameters[0]}.`, hint)
  }
  const unused = list.find((argument) => !values.includes(argument) && !(name === 'class' && !argument.key))
  if (unused) {
    const message = `The macro "${name}" has no use for "${unused.key ?? unused.value}", which is left out.`
    const hint = `It takes ${parameters.join(', ')}. A value that holds a comma or "=" needs quotes.`
    state.document.warn(at, 'unused-argument', message, hint)
  }
  return { first, values, surplus }
}

function link({ position, first, values, markup }: Call, scheme: string): InlineNode {
  const [, text, title] = values
  const content: InlineNode[] = text ? markup(text) : [{ type: 'text', position, attributes, value: first.value }]
  const own = title ? { ...attributes, kwargs: dictionary({ title: title.value }) } : attributes
  return { type: 'macro-link', position, attributes: own, target: scheme + first.value, content }
}

function codePoint({ value }: Argument, at: Span): string {
  const number = /^[0-9a-f]+$/i.test(value) ? Number.parseInt(value, 16) : 0
  if (number > 0 && number <= 0x10ffff && (number < 0xd800 || number > 0xdfff)) return value
  const hint = 'Write it in hexadecimal, as in [unicode](1F30B).'
  throw errorAt(at, 'bad-arguments', `"${value}" is not a Unicode code point.`, hint)
}
