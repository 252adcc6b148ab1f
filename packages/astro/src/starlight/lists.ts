import type { ThemeContext } from '@mau-js/compiler/internal/host'
import type { NodeOf } from '@mau-js/core'
import { treeEntryOf } from '@mau-js/core/internal/tree'
import { framed, titleAbove, use } from './use.ts'

export function steps(node: NodeOf<'list'>, context: ThemeContext): string {
  const title = titleAbove(node, context)
  const list = `<ol${node.start === 1 ? '' : ` start="${node.start}"`}>${context.rendering.content(node, node.content)}</ol>`
  return framed(node, title + use('Steps', {}, list, context), context)
}

export function fileTree(node: NodeOf<'list'>, context: ThemeContext): string {
  const title = titleAbove(node, context)
  const list = `<ul>${context.rendering.content(node, node.content)}</ul>`
  return framed(node, title + use('FileTree', {}, list, context), context)
}

/** Starlight takes an item's first node as the name, a `<strong>` as stressed, and the rest as a comment. */
export function fileTreeEntry(node: NodeOf<'list-item'>, { rendering }: ThemeContext): string {
  const { name, comment } = treeEntryOf(node)
  const html = rendering.renderAll(name)
  const isStressed = name.length === 1 && html.startsWith('<strong>')
  const rest = rendering.renderAll([...comment, ...(node.blocks ?? [])])
  return `<li>${isStressed ? html : `<span>${html}</span>`}${rest}</li>`
}

/** Starlight puts space only between elements, so text that blocks follow is a paragraph, as in Markdown. */
export function looseItem(node: NodeOf<'list-item'>, { rendering }: ThemeContext): string | undefined {
  if (!node.blocks?.length || node.content.length === 0 || node.checked !== undefined) return undefined
  return `<li><p>${rendering.renderAll(node.content)}</p>${rendering.renderAll(node.blocks)}</li>`
}
