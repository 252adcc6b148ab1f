import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { InlineNode } from '../../tree/nodes.ts'
import { closingBacktick, isPunctuation, trimSpacesEnd } from '../characters.ts'
import type { ParseState } from '../state.ts'
import { closingSign } from './literal.ts'
import { type MacroExtent, MacroFinder } from './macro-finder.ts'
import { readMacro } from './macros.ts'
import { isOddSign } from './oddities.ts'
import { Excerpt, type Passage } from './passage.ts'
import { buildNodes, pairMarkers, STYLE_MARKERS, type Token } from './styles.ts'
import { expandVariables } from './variable-pass.ts'

export const MARKUP = /[\\[`$%*_^~]/g
/** Also what starts a tag, an entity or an emoji, which only the lint cares about. */
const NOTABLE = /[\\[`$%*_^~<&:]/g

/** What stands on a line from `column` on, without trailing spaces. */
export function restOfLine({ source }: ParseState, index: number, column: number): Passage {
  return new Excerpt(source, source.startOf(index) + column, trimSpacesEnd(source.line(index)).slice(column))
}

/** Both passes over inline text: variables, then markup. */
export function parseInline(passage: Passage, state: ParseState): InlineNode[] {
  const nodes = parseMarkup(expandVariables(passage, state), state)
  const { suspects } = state.document
  if (suspects?.inPassage) suspects.addPassage(state, passage.span(0, passage.text.length), nodes)
  return nodes
}

function parseMarkup(passage: Passage, state: ParseState): InlineNode[] {
  const { text } = passage
  const tokens: Token[] = []
  let macros: MacroFinder | undefined
  let hasMarkers = false

  // A regular expression skips plain text several times faster than a loop over its characters.
  for (let at = 0; ; ) {
    NOTABLE.lastIndex = at
    if (!NOTABLE.test(text)) break
    const start = NOTABLE.lastIndex - 1
    const sign = text[start] as string
    at = start + 1

    if (sign === '\\') {
      if (!isPunctuation(text.charCodeAt(at))) continue
      tokens.push(token(start, at))
      at++
    } else if (sign === '[') {
      macros ??= new MacroFinder(text)
      const macro = macros.at(start)
      if (!macro || (start > 0 && text[start - 1] === '!')) state.document.suspect()
      if (!macro) continue
      at = macro.close + 1
      tokens.push(token(start, at, macroOrText(passage, macro, state)))
    } else if (sign === '`') {
      const close = closingBacktick(text, start)
      if (close < 0) continue
      if (close === at) state.document.suspect()
      const value = unescapeBackticks(text.slice(at, close))
      at = close + 1
      const position = passage.span(start, at)
      tokens.push(token(start, at, [{ type: 'verbatim', position, attributes: NO_ATTRIBUTES, value }]))
    } else if (sign === '$' || sign === '%') {
      const close = closingSign(text, start)
      if (sign === '$' && close >= 0 && text.slice(at, close).includes('\\')) state.document.suspect()
      if (close < 0) continue
      const value = text.slice(at, close)
      at = close + 1
      const position = passage.span(start, at)
      tokens.push(token(start, at, [{ type: 'text', position, attributes: NO_ATTRIBUTES, value }]))
    } else if (sign === ':' || sign === '<' || sign === '&') {
      if (isOddSign(text, start)) state.document.suspect()
    } else {
      tokens.push(token(start, at, undefined, STYLE_MARKERS.indexOf(sign)))
      hasMarkers = true
    }
  }

  if (tokens.length === 0 && text !== '') {
    return [{ type: 'text', position: passage.span(0, text.length), attributes: NO_ATTRIBUTES, value: text }]
  }
  if (hasMarkers) pairMarkers(tokens)
  return buildNodes(passage, tokens, state.document)
}

/** A macro that has an error stays as it was typed. */
function macroOrText(passage: Passage, macro: MacroExtent, state: ParseState): InlineNode[] {
  try {
    return readMacro(passage, macro, state, parseMarkup)
  } catch (error) {
    state.document.recovery.report(error)
    state.document.suspect()
    const { start, close } = macro
    const value = passage.text.slice(start, close + 1)
    return [{ type: 'text', position: passage.span(start, close + 1), attributes: NO_ATTRIBUTES, value }]
  }
}

function token(start: number, end: number, nodes?: InlineNode[], marker = -1): Token {
  return { start, end, nodes, marker, closer: -1 }
}

function unescapeBackticks(code: string): string {
  return code.includes('`') ? code.replaceAll('\\`', '`') : code
}
