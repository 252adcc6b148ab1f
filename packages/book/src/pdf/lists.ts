import type { InlineNode, NodeOf, RenderContext } from '@mau-js/core'
import type { Printer } from './printer.ts'
import { call, content, optional, spread, stacked, text } from './syntax.ts'

type List = NodeOf<'list'>
type Item = NodeOf<'list-item'>

/** Typst stops at lists that nest much further, and the page has no room to indent them. */
const DEEPEST = 8

export function list(node: List, out: RenderContext, printer: Printer): string {
  const { subtype } = node.attributes
  const items = itemsOf(node, out)
  const all = spread(items.map(content))
  const entries = node.content.filter((child) => child.type === 'list-item')
  if ((entries[0]?.level ?? 0) > DEEPEST)
    return stacked([
      '#parbreak()',
      ...items.map((item, at) => text(node.ordered ? `${node.start + at}. ` : '– ') + item),
    ])
  if (entries.some(({ entry }) => entry)) return call(node.mainNode ? 'file-tree' : 'file-branch', {}, all)
  if (subtype === 'cards') return stacked(items.map((item) => call('card', {}, content(item))))
  if (printer.inIndex) return call('index-entries', { nested: !node.mainNode }, all)
  const tight = !entries.some(({ blocks }) => blocks?.length)
  const start = Number.isSafeInteger(node.start) ? Math.max(node.start, 0) : 1
  if (node.ordered) return call(subtype === 'steps' ? 'steps' : 'enum', { start, tight }, all)
  return call(entries.every(({ checked }) => checked !== undefined) ? 'tasks' : 'list', { tight }, all)
}

/** In the tree a nested list is a sibling of the items. In Typst it goes inside the item before it. */
function itemsOf(node: List, out: RenderContext): string[] {
  const items: string[] = []
  for (const child of node.content) items.push((child.type === 'list' ? (items.pop() ?? '') : '') + out.render(child))
  return items
}

export function listItem(node: Item, out: RenderContext): string {
  const { checked, entry, blocks = [] } = node
  const box = checked === undefined ? '' : call('checkbox', {}, String(checked))
  const line = entry ? treeEntry(node, out) : box + out.renderAll(node.content)
  return stacked([line, ...blocks.map((block) => out.render(block))])
}

/** A name, up to its first plain space, and then a comment. */
function treeEntry({ content: nodes, entry }: Item, out: RenderContext): string {
  const parts = nodes.flatMap((node): InlineNode[] =>
    node.type === 'text' ? node.value.split(/(?=[ \t])/).map((value) => ({ ...node, value })) : [node],
  )
  const space = parts.findIndex((node) => node.type === 'text' && /^[ \t]/.test(node.value))
  const comment = space < 0 ? [] : parts.splice(space)
  const named = { folder: entry === 'folder', comment: optional(content, out.renderAll(comment)) }
  return call('file-entry', named, content(out.renderAll(parts)))
}
