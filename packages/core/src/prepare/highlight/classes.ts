import type { ThemedToken } from 'shiki/core'
import { escapeCode } from '../../targets/html/escape.ts'
import { CLASSES } from './pygments-theme.ts'

/** Lines of HTML with Pygments' classes, from Shiki's tokens in the colours that stand for them. */
export function linesWithClasses(lines: ThemedToken[][]): string[] {
  // To Python's grammar a "single" string is one of a single line, so the quote itself decides.
  let quoted = 's1'
  const span = ({ content, color = '' }: ThemedToken) => {
    let name = CLASSES.get(color)
    if (name === 's1') name = quoted = content[0] === '"' ? 's2' : content[0] === "'" ? 's1' : quoted
    return name && content ? `<span class="${name}">${escapeCode(content)}</span>` : escapeCode(content)
  }
  return lines.map((tokens) => tokens.map(span).join(''))
}
