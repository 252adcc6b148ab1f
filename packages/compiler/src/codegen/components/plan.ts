import { errorAt } from '@mau-js/core/internal/diagnostics'
import { type DefaultTreeAdapterTypes as Html, html, parseFragment, serialize, serializeOuter } from 'parse5'
import type { Slot, Slots } from './slots.ts'

/** The page for any framework: static HTML, the elements that hold components, and the components. */
export type Part = TextPart | ElementPart | SlotPart

interface TextPart {
  kind: 'text'
  text: string
}

export interface ElementPart {
  kind: 'element'
  tag: string
  attributes: Record<string, string>
  isSvg: boolean
  /** HTML, if there is no component in it. */
  inside: string | Part[]
  outerHtml(): string
}

export interface SlotPart {
  kind: 'slot'
  slot: Slot
  /** A component's children, or a source block's one element. */
  inside: Part[]
}

/** Text has no place directly in these, and React says so. */
const TABLE_PARTS = new Set(['table', 'thead', 'tbody', 'tfoot', 'tr', 'colgroup'])

/** Reads the HTML as a browser would, so that what a framework hydrates is what the browser has made of it. */
export function planOf(markup: string, slots: Slots, copyButton: string): Part[] {
  const checked = (text: string): string => {
    const stray = slots.strayIn(text)
    if (!stray) return text
    const message = 'A template puts this component where no element can stand, such as in an attribute.'
    throw errorAt(stray.node.position, 'misplaced-component', message)
  }

  const holdsSlot = (node: Html.ChildNode): boolean =>
    node.nodeName === '#comment'
      ? Boolean(slots.slotOf((node as Html.CommentNode).data))
      : 'childNodes' in node && node.childNodes.some(holdsSlot)

  function partsOf({ nodeName, childNodes }: Html.ParentNode): Part[] {
    return childNodes.flatMap((node): Part[] => {
      if ('tagName' in node) return [elementOf(node)]
      if ('value' in node) return TABLE_PARTS.has(nodeName) ? [] : [{ kind: 'text', text: checked(node.value) }]
      const slot = 'data' in node ? slots.slotOf(node.data) : undefined
      return slot ? [{ kind: 'slot', slot, inside: insideOf(slot) }] : []
    })
  }

  function elementOf(element: Html.Element): ElementPart {
    const attributes = element.attrs.map(({ prefix, name, value }) => [
      prefix ? `${prefix}:${name}` : name,
      checked(value),
    ])
    return {
      kind: 'element',
      tag: element.tagName,
      attributes: Object.fromEntries(attributes),
      isSvg: element.namespaceURI === html.NS.SVG,
      inside: holdsSlot(element) ? partsOf(element) : checked(serialize(element)),
      outerHtml: () => serializeOuter(element),
    }
  }

  function insideOf(slot: Slot): Part[] {
    if (slot.kind === 'mapped') return partsOf(parseFragment(slot.children))
    return slot.kind === 'source' ? partsOf(withCopyButton(slot.frame, copyButton)) : []
  }

  return partsOf(parseFragment(markup))
}

/** The button goes inside the block's own element. A template that makes no single element is given one. */
function withCopyButton(frame: string, copyButton: string): Html.ParentNode {
  const parsed = parseFragment(frame.trim())
  const [only, second] = parsed.childNodes
  if (!only || second || !('tagName' in only)) return parseFragment(`<div>${frame}${copyButton}</div>`)
  for (const button of parseFragment(copyButton).childNodes)
    only.childNodes.push(Object.assign(button, { parentNode: only }))
  return parsed
}
