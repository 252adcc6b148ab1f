const ENTITIES: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>', nbsp: '\u00a0' }

export function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;')
}

/** For HTML that a serializer wrote, which has few kinds of entity. */
export function unescaped(html: string): string {
  return html.replace(/&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w+));/gi, (entity, hex, decimal, name) =>
    name ? (ENTITIES[name] ?? entity) : String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal)),
  )
}

export function writeAttributes(attributes: Record<string, unknown>): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined)
  return given.map(([name, value]) => ` ${name}="${escaped(String(value))}"`).join('')
}

export function readAttributes(html: string): Record<string, string> {
  const found = html.matchAll(/\s([^\s=>]+)(?:="([^"]*)")?/g)
  return Object.fromEntries(Array.from(found, ([, name, value = '']) => [name, unescaped(value)]))
}
