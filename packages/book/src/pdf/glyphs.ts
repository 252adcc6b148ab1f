import type { Manuscript } from './manuscript.ts'
import { string } from './syntax.ts'
import type { Typst } from './typst.ts'

const VISIBLE = /[^\s -~\p{Default_Ignorable_Code_Point}\p{Cs}]/gu
/** No font has a glyph for this noncharacter. */
const NEVER_DRAWN = '\ufdd0'
const GLYPH = /<use xlink:href="#(\w+)"[^>]* fill="#([\da-f]{6})"/g
const LISTED = 5

/** Warns of the characters that no font has, and gives a rule that prints their numbers in place of empty boxes. */
export function insteadOfMissingGlyphs(manuscript: Manuscript, typst: Typst, preamble: string): string {
  const used = new Set(manuscript.unusual.flatMap(({ text }) => [...new Set(text.match(VISIBLE))]))
  const missing = used.size > 0 ? missingAmong([...used], typst, preamble) : new Set<string>()
  if (missing.size === 0) return ''
  const warned = new Set<string>()
  for (const { text, context, node } of manuscript.unusual) {
    const own = [...new Set(text)].filter((character) => missing.has(character))
    const line = `${node.position.file}:${node.position.line}`
    if (own.length === 0 || warned.has(line)) continue
    warned.add(line)
    const names = own.slice(0, LISTED).map((character) => `"${character}" (U+${hex(character)})`)
    const more = own.length > LISTED ? ` and ${own.length - LISTED} more` : ''
    context.report({
      at: node,
      code: 'unprintable-character',
      message: `No font has ${names.join(', ')}${more}, so the PDF shows ${own.length > 1 ? 'their numbers' : 'its number'}.`,
      hint: 'Install a font that has it, such as one of Noto\'s, or name its folder in the book\'s option "pdf.fontFolders".',
    })
  }
  return `#show regex(${string(`[${[...missing].join('')}]`)}): missing-glyph`
}

/** Typst says nothing of a missing glyph. So each character is set in a colour of its own, and its glyph is looked at. */
function missingAmong(characters: string[], typst: Typst, preamble: string): Set<string> {
  const samples = [NEVER_DRAWN, ...characters].map(
    (character, index) =>
      `#box(text(fill: rgb("#${(index + 1).toString(16).padStart(6, '0')}"), ${string(character)}))`,
  )
  const svg = typst.svg(`${preamble}\n\n${samples.join(' ')}`) ?? ''
  const glyphs = [...svg.matchAll(GLYPH)].map(([, id, fill = '']) => ({ id, index: Number.parseInt(fill, 16) - 2 }))
  const none = glyphs.find(({ index }) => index === -1)?.id
  return new Set(glyphs.flatMap(({ id, index }) => (id === none ? (characters[index] ?? []) : [])))
}

function hex(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
}
