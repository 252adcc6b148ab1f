import type { BlockNode, NodeOf } from '@mau-js/core'
import { isComment } from '@mau-js/core/internal/write'
import type { Conversion } from './conversion.ts'
import { attached, block, type Kwargs, PLAIN } from './nodes.ts'

export interface Tab {
  label: string
  content: BlockNode[]
  kwargs?: Kwargs
}

/** A block group. A tab of nothing but code is that code's block. */
export function groupOf(tabs: readonly Tab[], conversion: Conversion, own: Kwargs = {}): BlockNode[] {
  if (tabs.length === 0) return []
  const name = `tabs-${++conversion.groups}`
  const comments: BlockNode[] = []
  const slots = new Set<string>()
  const items = tabs.map(({ label, content, kwargs }): NodeOf<'blockgroup-item'> => {
    let slot = label
    for (let count = 2; slots.has(slot); count++) slot = `${label} (${count})`
    slots.add(slot)
    const place = { ...kwargs, group: name, position: slot }
    const [only, ...others] = content.filter((node) => !isComment(node))
    // The title of a block in a group is the name of its tab.
    if (only?.type !== 'source' || others.length > 0 || only.labels.title) {
      return { type: 'blockgroup-item', ...PLAIN, slot, block: block(content, { kwargs: place }) }
    }
    comments.push(...content.filter(isComment))
    const { attributes } = attached({
      kwargs: { ...only.attributes.kwargs, ...place },
      tags: [...only.attributes.tags],
    })
    return { type: 'blockgroup-item', ...PLAIN, slot, block: { ...only, attributes } }
  })
  const isAllCode = items.length > 1 && items.every((item) => item.block.type === 'source')
  return [
    ...comments,
    { type: 'blockgroup', ...attached({ kwargs: { tabs: isAllCode ? undefined : 'true', ...own } }), name, items },
  ]
}
