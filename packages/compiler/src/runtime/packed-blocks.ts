import { COPY_BUTTON } from './copy.ts'
import type { Item, Use } from './page.ts'

/** A source block with nothing but a language, as most are. The HTML around its code is not shipped with each. */
export interface PackedBlock {
  language: string
  lines: string
}

const OPEN = '<span class="line">'
const CLOSE = '</span>'

export function packLines(html: string): string {
  return html.slice(OPEN.length, -CLOSE.length).replaceAll(`${CLOSE}\n${OPEN}`, '\n')
}

export function insideOfPacked(lines: string): string {
  const html = OPEN + lines.replaceAll('\n', `${CLOSE}\n${OPEN}`) + CLOSE
  return `<div class="content"><div class="highlight"><pre tabindex="0"><code>${html}</code></pre></div></div>`
}

/** `className` is what the framework calls that attribute. */
export function unpack(items: (Item | PackedBlock)[], className: string, button = COPY_BUTTON): Item[] {
  return items.map((item): Item => {
    if (typeof item === 'string') return item
    if (Array.isArray(item))
      return Array.isArray(item[2]) ? [item[0], item[1] ?? 0, unpack(item[2], className, button)] : item
    if (!('lines' in item))
      return 'children' in item ? { ...item, children: unpack(item.children ?? [], className, button) } : item
    const { language, lines } = item
    const frame: Use['frame'] = [
      'div',
      { [className]: 'code', 'data-language': language },
      insideOfPacked(lines) + button,
    ]
    return { use: 'source', props: { language, classes: [] }, frame }
  })
}
