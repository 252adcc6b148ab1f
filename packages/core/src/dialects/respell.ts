import { MauError } from '../diagnostics/diagnostic.ts'
import { type Argument, splitArguments } from '../parse/argument-list.ts'
import { closingBacktick, isPunctuation } from '../parse/characters.ts'
import { closingSign } from '../parse/inline/literal.ts'
import { type MacroExtent, MacroFinder } from '../parse/inline/macro-finder.ts'
import { MARKUP } from '../parse/inline/markup.ts'
import { type Passage, Patchwork } from '../parse/inline/passage.ts'
import { pairMarkers, STYLE_MARKERS, type Token } from '../parse/inline/styles.ts'
import { type Condition, conditionOf, spellCondition } from './condition.ts'
import type { OlderState } from './state.ts'

// Older inline text is read by making the few edits that turn it into Mau 5. Migration makes the same edits in the file.

export interface Edit {
  start: number
  end: number
  text: string
}

/**
 * How much the old version read in a place. In a `title` it replaced no variables, so unknown names stay text.
 * In `plain` text it read no markup either, so markers inside words, as in `__init__`, stay text too.
 */
export type Reading = 'prose' | 'title' | 'plain'

export interface Respelled {
  /** In order, and apart from each other. */
  edits: Edit[]
  /** The markup, with its style markers paired. */
  tokens: Token[]
  conditions: Condition[]
}

const BRACES = /[\\`]|\{(?:([\w.+-]+)\}|(?=\{))/g
const CONDITIONAL = /^@(if|ifeval):(.*)/
const WORD = /[\p{L}\p{N}]/u
/** Macros inside each other's text need escaped quotes, so real documents stop well before this. */
const DEEPEST_MACRO = 4
const RENAMED_KEYS = new Map([
  ['@ true', 'true_case'],
  ['@ false', 'false_case'],
  ['header target', 'header_id'],
])

const escapeAt = (at: number): Edit => ({ start: at, end: at, text: '\\' })

export function respell(passage: Passage, state: OlderState, reading: Reading): Respelled {
  const { edits, tokens, conditions } = respellMarkup(passage, state, reading === 'plain', 0)
  const all = [...edits, ...respellBraces(passage.text, state, reading !== 'prose')].sort((a, b) => a.start - b.start)
  let reached = 0
  const apart = all.filter(({ start, end }) => {
    if (start < reached) return false
    reached = end
    return true
  })
  return { edits: apart, tokens, conditions }
}

export function edited(passage: Passage, edits: readonly Edit[]): Passage {
  if (edits.length === 0) return passage
  const result = new Patchwork()
  let copied = 0
  for (const { start, end, text } of edits) {
    result.copy(passage, copied, start).insert(text, passage.span(start, end))
    copied = end
  }
  return result.copy(passage, copied, passage.text.length)
}

/** Mau 3 printed a boolean as `True` or `False`, and Mau 4 as nothing. */
export function respellBraces(text: string, state: OlderState, unknownIsText: boolean): Edit[] {
  const edits: Edit[] = []
  BRACES.lastIndex = 0
  for (let match = BRACES.exec(text); match; match = BRACES.exec(text)) {
    const { 0: found, 1: name, index: start } = match
    if (found === '\\') BRACES.lastIndex++
    else if (found === '`') BRACES.lastIndex = Math.max(start, closingBacktick(text, start)) + 1
    else if (name && state.shared.flags.has(name)) {
      const printed = state.dialect === 3 ? `[if:${name}==true](True, False)` : ''
      edits.push({ start, end: BRACES.lastIndex, text: printed })
    } else if (unknownIsText && (!name || state.variables.get(name) === undefined)) edits.push(escapeAt(start))
  }
  return edits
}

function respellMarkup(passage: Passage, state: OlderState, plain: boolean, depth: number): Respelled {
  const { text } = passage
  const result: Respelled = { edits: [], tokens: [], conditions: [] }
  const { edits, tokens } = result
  // Spelled as Mau 5 starts a condition, and as long as before, so that any test is let into the name.
  const macros = new MacroFinder(text.replace(/\[@(if(?:eval)?):/g, '[$1::'))
  let brokenUntil = 0

  for (let at = 0; ; ) {
    MARKUP.lastIndex = at
    if (!MARKUP.test(text)) break
    const start = MARKUP.lastIndex - 1
    const sign = text[start] as string
    const marker = STYLE_MARKERS.indexOf(sign)
    let close = marker < 0 ? -1 : start
    at = start + 1

    if (sign === '\\') {
      if (isPunctuation(text.charCodeAt(at))) at++
    } else if (sign === '`') {
      close = closingBacktick(text, start)
    } else if (sign === '[') {
      const macro = macros.at(start)
      if (!macro) continue
      if (start >= brokenUntil && respellMacro(passage, macro, state, result, depth)) {
        close = macro.close
      } else {
        brokenUntil = Math.max(brokenUntil, macro.close)
        edits.push(escapeAt(start))
      }
    } else if (marker < 0) {
      // Dollars and percents came with Mau 4.
      if (state.dialect === 4) close = closingSign(text, start)
      else if (closingSign(text, start) >= 0) edits.push(escapeAt(start))
    }
    if (close < 0) continue
    at = close + 1
    tokens.push({ start, end: at, nodes: undefined, marker, closer: -1 })
  }

  pairMarkers(tokens)
  for (const { closer } of tokens) if (closer >= 0) (tokens[closer] as Token).closer = -1
  if (plain && tokens.some((token) => isAccident(text, token, tokens[token.closer]))) {
    for (const token of tokens) if (token.marker >= 0) edits.push(escapeAt(token.start))
  }
  return result
}

/** A pair of markers that is empty, padded or inside a word was not meant as a style. */
function isAccident(text: string, opener: Token, closer: Token | undefined): boolean {
  if (!closer) return false
  const outside = (text[opener.start - 1] ?? '') + (text[closer.end] ?? '')
  return opener.end === closer.start || text[opener.end] === ' ' || WORD.test(outside)
}

/** False for a macro whose arguments cannot be read, which the old versions showed as text. */
function respellMacro(passage: Passage, macro: MacroExtent, state: OlderState, result: Respelled, depth: number) {
  const { text } = passage
  const { edits, conditions } = result
  const list = argumentsOf(passage, macro, state)
  if (!list) return false
  let name = text.slice(macro.start + 1, macro.nameEnd)

  const [, operator, test] = CONDITIONAL.exec(name) ?? []
  if (test !== undefined) {
    const at = passage.span(macro.start, macro.nameEnd + 1)
    const condition = state.document.recovery.attempt(() => conditionOf(test, at))
    if (!condition) return false
    conditions.push(condition)
    edits.push({ start: macro.start + 1, end: macro.nameEnd, text: `${operator}:${spellCondition(condition)}` })
    name = '@'
  }
  const [type, target] = list
  if (name === 'reference' && state.dialect === 3 && type && target) {
    edits.push({ start: macro.start + 1, end: macro.close, text: `footnote](${type.value}-${target.value}` })
    return true
  }

  for (const [index, { key, value, quoted, start, end }] of list.entries()) {
    const from = key === undefined ? start - Number(quoted) : text.lastIndexOf(key, text.lastIndexOf('=', start - 1))
    const renamed = RENAMED_KEYS.get(`${name} ${key}`)
    if (key && renamed) edits.push({ start: from, end: from + key.length, text: renamed })

    const isLinkText =
      (name === 'link' || name === 'mailto' || name === 'header') && (key ? key === 'text' : index === 1)
    if (name === 'class' && index === 1 && state.dialect === 3 && (key === 'classes' || value.includes(','))) {
      edits.push({ start: from, end: end + Number(quoted), text: value })
    } else if (depth < DEEPEST_MACRO && (isLinkText || operator === 'if' || (name === 'class' && index === 0))) {
      const inside: Passage = { text: text.slice(start, end), span: (a, b) => passage.span(start + a, start + b) }
      const inner = respellMarkup(inside, state, isLinkText && state.dialect === 3, depth + 1)
      for (const edit of inner.edits) edits.push({ ...edit, start: start + edit.start, end: start + edit.end })
      for (const condition of inner.conditions) conditions.push(condition)
    } else if (!quoted && value.includes('\\)')) {
      edits.push({ start, end, text: `"${value.replaceAll('\\)', ')')}"` })
    }
  }
  return true
}

function argumentsOf(passage: Passage, { start, nameEnd, close }: MacroExtent, { document }: OlderState) {
  let list: Argument[] | undefined
  try {
    list = splitArguments(passage, nameEnd + 2, close)
  } catch (error) {
    if (!(error instanceof MauError)) throw error
    const message = `${error.message} The macro is shown as it was typed.`
    document.warn(passage.span(start, close + 1), error.code, message, error.hint)
  }
  return list
}
