import type { Paragraph } from 'mdast'
import type { Conversion } from './conversion.ts'

/** What Pelican's usual extensions and plugins read, and Mau has no equal for. */
const IN_TEXT: [RegExp, what: string, hint: string][] = [
  [/^: +\S/m, 'A definition list', 'A list or a table can take its place.'],
  [/^\*\[[^\]\n]+\]:/m, 'The definition of an abbreviation', 'Write [raw](<abbr title="…">…</abbr>) where it is used.'],
  [/^\{% *\w.*%\}/m, 'A Liquid tag', 'An include with a template or a component can take its place.'],
]

export function warnOfPlugins(node: Paragraph, conversion: Conversion): void {
  if (conversion.flavour !== 'pelican') return
  const written = conversion.written(node)
  for (const [sign, what, hint] of IN_TEXT) {
    if (sign.test(written)) conversion.warn(node, `${what} is only text in Mau.`, hint)
  }
}
