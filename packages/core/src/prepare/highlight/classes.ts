import type { ShikiPrimitive } from '@shikijs/primitive'
import { EncodedTokenMetadata, type StateStack } from 'shiki/textmate'
import { escapeCode } from '../../targets/html/escape.ts'
import { CLASSES } from './pygments-theme.ts'

/**
 * Lines of HTML with Pygments' classes. It asks the grammar itself, since Shiki's objects for lines and tokens would
 * add a tenth to the time.
 */
export function linesWithClasses(shiki: ShikiPrimitive, lang: string, code: string, longLine: number): string[] {
  const { colorMap } = shiki.setTheme('pygments')
  const grammar = shiki.getLanguage(lang)
  let stack: StateStack | null = null
  // To Python's grammar a "single" string is one of a single line, so the quote itself decides.
  let quoted = 's1'
  return code.split('\n').map((line) => {
    if (line === '' || line.length >= longLine) return escapeCode(line)
    const { tokens, ruleStack } = grammar.tokenizeLine2(line, stack)
    stack = ruleStack
    let html = ''
    // A token is two numbers: where it starts, and its style.
    for (let at = 0; at < tokens.length; at += 2) {
      const text = line.slice(tokens[at], at + 2 < tokens.length ? tokens[at + 2] : line.length)
      if (text === '') continue
      let name = CLASSES.get(colorMap[EncodedTokenMetadata.getForeground(tokens[at + 1] as number)] ?? '')
      if (name === 's1') name = quoted = text[0] === '"' ? 's2' : text[0] === "'" ? 's1' : quoted
      html += name ? `<span class="${name}">${escapeCode(text)}</span>` : escapeCode(text)
    }
    return html
  })
}
