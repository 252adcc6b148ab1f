import type { BlockNode, DocumentContext, Node, Position } from '@mau-js/core'
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5'
import { type Content, NAMESPACES } from './xml.ts'

/** The nodes whose HTML may give cause for a warning. */
const TRACED = new Set([
  'raw-line',
  'macro-raw',
  'macro-link',
  'macro-header',
  'macro-image',
  'include-image',
  'engine',
])
/** Two noncharacters, which Unicode keeps for such use. */
const MARK = /\ufdd0(\d+)\ufdd1/g

/** The HTML of these nodes as a browser would read it, with the places in the document that it is from. */
export async function readHtml(nodes: BlockNode[], context: DocumentContext): Promise<Content[]> {
  const traced: Node[] = []
  const open = new Set<Node>()
  const marked = await context.render({
    nodes,
    override(node, out) {
      if (!TRACED.has(node.type) || open.has(node)) return undefined
      const mark = `\ufdd0${traced.push(node) - 1}\ufdd1`
      // Rendering it again gives the user's templates their turn.
      open.add(node)
      const html = out.render(node)
      open.delete(node)
      return html && mark + html
    },
  })

  const places: { offset: number; at: Position | undefined }[] = []
  let removed = 0
  const html = marked.replace(MARK, (mark, number: string, offset: number) => {
    places.push({ offset: offset - removed, at: traced[Number(number)]?.position })
    removed += mark.length
    return ''
  })
  return parseHtml(html, (offset) => {
    let [low, high] = [0, places.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((places[middle]?.offset ?? 0) <= offset) low = middle + 1
      else high = middle
    }
    return places[low - 1]?.at
  })
}

/** An element of SVG or MathML has its namespace as `xmlns`. */
export function parseHtml(html: string, placeAt: (offset: number) => Position | undefined): Content[] {
  const convert = (node: DefaultTreeAdapterTypes.ChildNode): Content[] => {
    if (!('tagName' in node)) return 'value' in node ? [node.value] : []
    const attributes = Object.fromEntries(
      node.attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]),
    )
    return [
      {
        name: node.tagName,
        attributes: { ...attributes, xmlns: node.namespaceURI === NAMESPACES.html ? undefined : node.namespaceURI },
        children: node.childNodes.flatMap(convert),
        at: placeAt(node.sourceCodeLocation?.startOffset ?? 0),
      },
    ]
  }
  const { childNodes } = parseFragment(html, { scriptingEnabled: false, sourceCodeLocationInfo: true })
  return childNodes.flatMap(convert)
}
