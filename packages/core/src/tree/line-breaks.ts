import type { InlineNode, ParagraphLineNode, ParagraphNode } from './nodes.ts'
import { plainText } from './plain-text.ts'

/** Chinese and Japanese, with their punctuation. Korean has spaces between its words. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\u3000-\u303f\u3099-\u309c\u30a0\u30fb\u30fc\uff01-\uff9f]`
/** These scripts use them too, as others do. */
const SHARED = '[“”‘’…—·]'
const FIRST_UNSPACED = 0x2000
let between: RegExp | undefined

/** Whether a line break between two texts stands for nothing, and not for a space. */
function runsOn(before: string, after: string): boolean {
  if (!(before.charCodeAt(before.length - 1) >= FIRST_UNSPACED && after.charCodeAt(0) >= FIRST_UNSPACED)) return false
  between ??= new RegExp(`${UNSPACED}\\p{Variation_Selector}?\n(?:${UNSPACED}|${SHARED})|${SHARED}\n${UNSPACED}`, 'u')
  return between.test(`${before.slice(-4)}\n${after.slice(0, 2)}`)
}

/** What a line break becomes, for lines that are joined before their markup is read. */
export function breakInSource(before: string, after: string): string {
  return runsOn(before.slice(-20).replace(/[*_^~]+$/, ''), after.replace(/^[*_^~]+/, '')) ? '' : ' '
}

/** Whether two lines of a paragraph follow each other with no space. */
export function linesRunOn({ content: before }: ParagraphLineNode, { content: after }: ParagraphLineNode): boolean {
  const next = edgeOf(after[0])
  return (
    next.charCodeAt(0) >= FIRST_UNSPACED &&
    runsOn(edgeOf(before.findLast(({ type }) => type !== 'macro-footnote')), next)
  )
}

function edgeOf(node: InlineNode | undefined): string {
  return node?.type === 'text' ? node.value : node && node.type !== 'macro-image' ? plainText([node]) : ''
}

export function textOfParagraph({ content: lines }: ParagraphNode): string {
  const breakBefore = (line: ParagraphLineNode, previous?: ParagraphLineNode) =>
    !previous || linesRunOn(previous, line) ? '' : ' '
  return lines.map((line, index) => breakBefore(line, lines[index - 1]) + plainText(line.content)).join('')
}
