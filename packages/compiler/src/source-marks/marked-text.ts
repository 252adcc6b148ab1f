import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5'

export interface Place {
  file: string
  line: number
}

/** A stretch of a page's text that comes from one place. */
interface Run {
  start: number
  end: number
  place: Place | undefined
}

/** A page's text without its white space, which frameworks and components do not keep. */
export interface MarkedText {
  text: string
  runs: Run[]
}

export const squeeze = (text: string): string => text.replace(/\s+/g, '')

const UNSEEN = new Set(['script', 'style', 'noscript'])

/** Reads HTML that has source marks. An image counts as U+FFFC and its `alt`. */
export function markedTextOf(html: string): MarkedText {
  const runs: Run[] = []
  let text = ''
  function add(piece: string, place: Place | undefined): void {
    const start = text.length
    text += squeeze(piece)
    const last = runs.at(-1)
    if (last && last.place === place) last.end = text.length
    else if (text.length > start) runs.push({ start, end: text.length, place })
  }
  function visit(node: Html.ChildNode, outer: Place | undefined): void {
    if ('value' in node) add(node.value, outer)
    if (!('tagName' in node) || UNSEEN.has(node.tagName)) return
    const attribute = (wanted: string) => node.attrs.find(({ name }) => name === wanted)?.value
    const file = attribute('data-mau-file')
    const place = file === undefined ? outer : { file, line: Number(attribute('data-mau-line')) }
    if (node.tagName === 'img') add(`\ufffc${attribute('alt') ?? ''}`, place)
    for (const child of node.childNodes) visit(child, place)
  }
  for (const node of parseFragment(html).childNodes) visit(node, undefined)
  return { text, runs }
}
