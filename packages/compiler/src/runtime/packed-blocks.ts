import { COPY_BUTTON } from './copy.ts'
import type { Item, Use } from './page.ts'

/** A source block with nothing but a language, as most are. The HTML around its code is not shipped with each. */
export interface PackedBlock {
  language: string
  lines: string
}

const OPEN = '<span class="line">'
const CLOSE = '</span>'
const LAST_BUTTON = /(<button [^<>]*)>([^<]*)<\/button>$/

export function packLines(html: string): string {
  return html.slice(OPEN.length, -CLOSE.length).replaceAll(`${CLOSE}\n${OPEN}`, '\n')
}

export function insideOfPacked(lines: string): string {
  const html = OPEN + lines.replaceAll('\n', `${CLOSE}\n${OPEN}`) + CLOSE
  return `<div class="content"><div class="highlight"><pre tabindex="0"><code>${html}</code></pre></div></div>`
}

/** `className` is what the framework calls that attribute. */
export function unpack(all: (Item | PackedBlock)[], className: string, button = COPY_BUTTON): Item[] {
  let buttons = 0

  /** A screen reader lists a page's buttons by name, so each after the first gets a number. */
  const withNamedButton = (html: string) =>
    html.replace(LAST_BUTTON, (whole, tag: string, text: string) =>
      ++buttons === 1 ? whole : `${tag} aria-label="${text.replaceAll('"', '&quot;')} (${buttons})">${text}</button>`,
    )

  function unpackOne(item: Item | PackedBlock): Item {
    if (typeof item === 'string') return item
    if (Array.isArray(item)) return Array.isArray(item[2]) ? [item[0], item[1] ?? 0, item[2].map(unpackOne)] : item
    if ('lines' in item) {
      const { language, lines } = item
      const frame: Use['frame'] = [
        'div',
        { [className]: 'code', 'data-language': language },
        insideOfPacked(lines) + button,
      ]
      return unpackOne({ use: 'source', props: { language, classes: [] }, frame })
    }
    if (!('use' in item)) return item
    const { frame, children } = item
    if (typeof frame?.[2] === 'string') return { ...item, frame: [frame[0], frame[1] ?? 0, withNamedButton(frame[2])] }
    return children ? { ...item, children: children.map(unpackOne) } : item
  }

  return all.map(unpackOne)
}
