import type { Rendering } from '../../render/rendering.ts'
import type { ListNode, Node } from '../../tree/nodes.ts'
import { identity } from './attributes.ts'

const ITEM_END = '</li>'

export function list(node: ListNode, rendering: Rendering): string {
  const element = node.ordered ? 'ol' : 'ul'
  const start = node.ordered && node.start !== 1 ? ` start="${node.start}"` : ''
  return `<${element}${identity(node, rendering)}${start}>${listItems(node.content, rendering)}</${element}>`
}

/** In the tree a nested list is a sibling of the items; in HTML it goes inside the item before it. */
export function listItems(children: readonly Node[], rendering: Rendering): string {
  let finished = ''
  let last = ''
  for (const child of children) {
    const html = rendering.render(child)
    if (child.type === 'list' && last.endsWith(ITEM_END)) {
      finished += last.slice(0, -ITEM_END.length) + html
      last = ITEM_END
    } else {
      finished += last
      last = html
    }
  }
  return finished + last
}
