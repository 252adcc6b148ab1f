import type { Item, Use } from './page.ts'

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: '\u00a0' }

/** What can be worked out from something else is not shipped. The compiler checks each case with these functions. */
export function propsOf({ props, frame, plain }: Use): Record<string, unknown> {
  if (plain) return props
  const all: Record<string, unknown> = { args: [], kwargs: {}, tags: [], subtype: null, labels: {}, ...props }
  if (typeof props.language === 'string' && !('name' in props)) {
    const html = String(props.html ?? highlightedIn(frame))
    return { highlights: [], markers: [], first_line_number: null, ...all, html, code: props.code ?? codeIn(html) }
  }
  return all
}

export function highlightedIn(frame: Item | undefined): string | undefined {
  return /<pre[^>]*><code[^>]*>(.*)<\/code><\/pre>/s.exec(staticHtml(frame ?? ''))?.[1]
}

export function codeIn(html: string): string {
  return html
    .replace(/<span class="callout">[^<]*|<[^>]*>/g, '')
    .replace(/&(\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity)
}

function staticHtml(item: Item): string {
  const inside = Array.isArray(item) ? item[2] : typeof item === 'object' && 'html' in item ? item.html : undefined
  return Array.isArray(inside) ? inside.map(staticHtml).join('') : (inside ?? '')
}
