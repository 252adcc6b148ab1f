import { escapeHtml } from '@mau-js/core/internal/tree'
import type { Framework } from '../../framework.ts'
import type { Page } from '../../page.ts'
import type { PackedBlock } from '../../runtime/packed-blocks.ts'
import type { Element, Html, Item, Use } from '../../runtime/page.ts'
import { codeIn, highlightedIn } from '../../runtime/props.ts'
import type { ElementPart, Part, SlotPart } from './plan.ts'

export const liveKey = (number: number) => `live-${number}`

/** The plan in the compact form that a framework's runtime reads. */
export function itemsOf(plan: Part[], framework: Framework, page: Page): Item[] {
  const isEdited = page.context.host.hot !== undefined

  function listOf(parts: Part[]): Item[] {
    const items: Item[] = []
    for (const part of parts) {
      const item = itemOf(part)
      const last = items.at(-1)
      if (typeof item === 'string' && typeof last === 'string') items[items.length - 1] = last + item
      else if (isHtml(item) && isHtml(last) && !item.tag && !last.tag) last.html += item.html
      else items.push(item)
    }
    return items
  }

  function itemOf(part: Part): Item {
    if (part.kind === 'slot') return useOf(part)
    if (part.kind === 'text') return framework.showsBareHtml ? { html: escapeHtml(part.text) } : part.text
    if (!framework.showsBareHtml || typeof part.inside !== 'string' || part.attributes.slot) return elementOf(part)
    // Without its parent, a part of an SVG would be read as HTML.
    return isEdited && (!part.isSvg || part.tag === 'svg')
      ? { html: part.outerHtml(), tag: part.tag }
      : { html: part.outerHtml() }
  }

  function elementOf({ tag, attributes: written, isSvg, inside }: ElementPart): Element {
    const attributes = framework.attributes(written, isSvg)
    if (Object.keys(attributes).length < Object.keys(written).length) warnOfLostAttribute(tag, framework, page)
    const own = Object.keys(attributes).length > 0 ? attributes : 0
    if (typeof inside === 'string') {
      const element: Element = inside === '' ? [tag, own] : [tag, own, inside]
      return framework.adapt?.(element) ?? element
    }
    return [tag, own, listOf(inside)]
  }

  function useOf({ slot, inside }: SlotPart): Item {
    if (slot.kind === 'live') return { live: liveKey(slot.number) }
    if (slot.kind === 'packed') {
      // It is an item like any other once the module has unpacked it.
      const block: PackedBlock = { language: slot.language, lines: slot.lines }
      return block as unknown as Use
    }
    const name = slot.kind === 'mapped' ? slot.mapped.name : 'source'
    const use: Use = { use: name, props: { ...slot.props } }
    if (slot.kind === 'source') use.frame = elementOf(inside[0] as ElementPart)
    else if (inside.length > 0) use.children = listOf(inside)
    if (slot.kind === 'mapped' && slot.mapped.plain) return { ...use, plain: true }

    const { code, html } = slot.props
    if (slot.node.type === 'source' && code === codeIn(String(html))) delete use.props.code
    if (use.frame && html === highlightedIn(use.frame)) delete use.props.html
    return use
  }

  return listOf(plan)
}

function isHtml(item: Item | undefined): item is Html {
  return typeof item === 'object' && 'html' in item
}

function warnOfLostAttribute(tag: string, { name }: Framework, { compilation }: Page): void {
  const message = `${name} cannot set an attribute such as "onclick" on the <${tag}> in this page, so it is left out.`
  const hint = 'Put that element inside another one, which holds no component.'
  compilation.reporter.warn(compilation.document.tree.position, 'unrendered-attribute', message, hint)
}
