import type { ThemeContext } from '@mau-js/compiler/internal/host'
import type { Node, NodeOf } from '@mau-js/core'
import { childrenOf } from '@mau-js/core/internal/tree'
import { framed, titleAbove, titleTextOf, use } from './use.ts'

/** The groups of one page that are tabs. */
export class Tabs {
  readonly #items = new Set<Node | undefined>()
  readonly #syncKeys = new Map<string, string>()

  isTab(node: Node | undefined): boolean {
    return this.#items.has(node)
  }

  group(node: NodeOf<'blockgroup'>, context: ThemeContext): string {
    // Starlight switches together the tabs of one key, and Mau those of one label.
    const labels = node.items.map(labelOf)
    const shared = labels.map((label) => this.#syncKeys.get(label)).find(Boolean)
    const syncKey = node.attributes.kwargs.sync ?? shared ?? labels.toSorted().join(',')
    for (const label of labels) this.#syncKeys.set(label, syncKey)
    for (const item of node.items) this.#items.add(item)
    const title = titleAbove(node, context)
    return framed(node, title + use('Tabs', { syncKey }, context.rendering.renderAll(node.items), context), context)
  }

  tab(item: NodeOf<'blockgroup-item'>, context: ThemeContext): string {
    return use('TabItem', { label: labelOf(item) }, contentOf(item, context), context)
  }
}

function labelOf(item: NodeOf<'blockgroup-item'>): string {
  return titleTextOf(item.block) || item.slot
}

/** A plain block's title is the tab's label, and is not shown again. */
function contentOf(item: NodeOf<'blockgroup-item'>, context: ThemeContext): string {
  const { rendering } = context
  const { block } = item
  // Our own code block has its title too, which the stylesheet then hides.
  if (block.type === 'source' && block.labels.title) return `<div class="mau-labelled">${rendering.render(block)}</div>`
  if (block.type !== 'block' || block.attributes.subtype !== null || rendering.hasTemplate(block, item))
    return rendering.render(block)
  if (block.labels.title) rendering.shownLabels.add(block.labels.title)
  const content = rendering.under(block, () => rendering.renderAll(childrenOf(block)))
  return framed(block, content, context)
}
