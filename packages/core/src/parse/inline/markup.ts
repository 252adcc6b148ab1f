import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { InlineNode } from '../../tree/nodes.ts'
import { closingBacktick, isPunctuation, trimSpacesEnd } from '../characters.ts'
import type { ParseState } from '../state.ts'
import { closingSign } from './literal.ts'
import { MacroFinder } from './macro-finder.ts'
import { readMacro } from './macros.ts'
import { Excerpt, type Passage } from './passage.ts'
import { buildNodes, pairMarkers, STYLE_MARKERS, type Token } from './styles.ts'
import { expandVariables } from './variable-pass.ts'

export const MARKUP = /[\\[`$%*_^~]/g

/** What stands on a line from `column` on, without trailing spaces. */
export function restOfLine({ source }: ParseState, index: number, column: number): Passage {
  return new Excerpt(source, source.startOf(index) + column, trimSpacesEnd(source.line(index)).slice(column))
}

/** Both passes over inline text: variables, then markup. */
export function parseInline(passage: Passage, state: ParseState): InlineNode[] {
  return parseMarkup(expandVariables(passage, state), state)
}

function parseMarkup(passage: Passage, state: ParseState): InlineNode[] {
  const { text } = passage
  const tokens: Token[] = []
  let macros: MacroFinder | undefined
  let hasMarkers = false

  // A regular expression skips plain text several times faster than a loop over its characters.
  for (let at = 0; ; ) {
    MARKUP.lastIndex = at
    if (!MARKUP.test(text)) break
    const start = MARKUP.lastIndex - 1
    const sign = text[start] as string
    at = start + 1

    if (sign === '\\') {
      if (!isPunctuation(text.charCodeAt(at))) continue
      tokens.push(token(start, at))
      at++
    } else if (sign === '[') {
      macros ??= new MacroFinder(text)
      const macro = macros.at(start)
      if (!macro) continue
      at = macro.close + 1
      tokens.push(token(start, at, readMacro(passage, macro, state, parseMarkup)))
    } else if (sign === '`') {
      const close = closingBacktick(text, start)
      if (close < 0) continue
      const value = unescapeBackticks(text.slice(at, close))
      at = close + 1
      const position = passage.span(start, at)
      tokens.push(token(start, at, [{ type: 'verbatim', position, attributes: NO_ATTRIBUTES, value }]))
    } else if (sign === '$' || sign === '%') {
      const close = closingSign(text, start)
      if (close < 0) continue
      const value = text.slice(at, close)
      at = close + 1
      const position = passage.span(start, at)
      tokens.push(token(start, at, [{ type: 'text', position, attributes: NO_ATTRIBUTES, value }]))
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

function token(start: number, end: number, nodes?: InlineNode[], marker = -1): Token {
  return { start, end, nodes, marker, closer: -1 }
}

function unescapeBackticks(code: string): string {
  return code.includes('`') ? code.replaceAll('\\`', '`') : code
}
