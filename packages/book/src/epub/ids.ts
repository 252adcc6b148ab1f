import { type Element, elementsIn } from './xml.ts'

/** An id is a name of XML, is plain in a URL, and is given once. */
export function giveIds(elements: Element[]): Map<string, string> {
  const ids = new Map<string, string>()
  const given = new Set<string>()
  const free = (id: string) => {
    let name = id.replace(/[^\w-]/gu, (odd) => `_${odd.codePointAt(0)?.toString(16)}`).replace(/^(?=[\d-])/, '_')
    while (given.has(name)) name += '_'
    given.add(name)
    return name
  }
  // Two drawings often have the same ids, and each means its own.
  const drawn = new Set<Element>()
  for (const svg of elements) {
    if (svg.name !== 'svg' || drawn.has(svg)) continue
    const parts = elementsIn([svg])
    const own = new Map<string, string>()
    for (const part of parts) {
      drawn.add(part)
      const { id } = part.attributes
      if (id === undefined) continue
      part.attributes.id = free(id)
      if (!own.has(id)) own.set(id, part.attributes.id)
      if (!ids.has(id)) ids.set(id, part.attributes.id)
    }
    for (const part of parts) renameReferences(part, own, ids)
  }
  for (const node of elements) {
    const { id } = node.attributes
    if (id === undefined || drawn.has(node)) continue
    node.attributes.id = free(id)
    if (!ids.has(id)) ids.set(id, node.attributes.id)
  }
  return ids
}

function renameReferences(node: Element, own: Map<string, string>, earlier: Map<string, string>): void {
  const renamed = (id: string) => own.get(id) ?? earlier.get(id)
  const inUrls = (text: string) =>
    text.replace(/url\(\s*["']?#([^"')\s]+)["']?\s*\)/g, (_, id) => (renamed(id) ? `url(#${renamed(id)})` : 'none'))
  for (const [key, value] of Object.entries(node.attributes)) if (value) node.attributes[key] = inUrls(value)
  if (node.name === 'style') node.children = node.children.map((text) => inUrls(String(text)))
  const url = node.attributes['xlink:href']
  if (node.name !== 'a' && url?.startsWith('#')) node.attributes['xlink:href'] = `#${renamed(url.slice(1)) ?? ''}`
}
