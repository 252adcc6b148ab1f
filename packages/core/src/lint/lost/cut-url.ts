import { change, type Finding } from '../finding.ts'
import type { Prose } from '../prose.ts'

const CUT = /^(\[(?:link|image)\]\(\s*)([^\s,"]*\/[^\s,"]*[^\s,"\\]),([^\s"]+?)(?=, |,"|\)$)/

/** A comma with no space after it, before what reads as more of the URL and not as a link's text. */
export function* cutUrl({ nodes, written, offset }: Prose): Iterable<Finding> {
  for (const { node, start, end } of nodes) {
    if (node.type !== 'macro-link' && node.type !== 'macro-image') continue
    const [, opening = '', head = '', tail] = CUT.exec(written.slice(start, end)) ?? []
    if (!tail || head.includes(tail) || /^(?:text|title|alt_text|width|height)=|:\/\//.test(tail)) continue
    if (/\.(?:png|jpe?g|svg|gif|webp|avif|html?|mau|pdf)$/i.test(head)) continue
    const joinsNumbers = /\d$/.test(head) && /^-?\d/.test(tail)
    const isInQuery = /\?.*=[^&]+$/.test(head) && /^[a-z\d]/.test(tail)
    if (!joinsNumbers && !isInQuery && !/^_(?!.*_$)|[/&=?#%]/.test(tail)) continue
    const from = offset + start + opening.length
    const url = `${head},${tail}`
    const message = `A comma ends an argument, so this URL is cut after "${head}".`
    const changes = [change(from, from + url.length, `"${url}"`)]
    yield { start: offset + start, end: offset + end, message, changes }
  }
}
