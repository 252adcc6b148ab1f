import type { Root, Text } from 'mdast'
import { lettersOf } from '../built/letters.ts'
import type { Conversion } from '../convert/conversion.ts'
import { visit } from '../read/nodes.ts'

/** A typographer makes signs of the first three. */
const BREAKS = /\((?:c|r|tm)\)|\n/i

/** The text that the new page shows and the old one did not, so that a plugin must have read it as markup. */
export function textsNotShown(markdown: Root, letters: string, conversion: Conversion): Text[] {
  const texts: Text[] = []
  visit(markdown, (node) => {
    // A component decides by itself what it shows.
    if (conversion.keptAsWritten.has(node) || (node.type === 'element' && node.isComponent)) return false
    if (node.type === 'text' && node.value.split(BREAKS).some((part) => !letters.includes(lettersOf(part))))
      texts.push(node)
    return true
  })
  return texts
}
