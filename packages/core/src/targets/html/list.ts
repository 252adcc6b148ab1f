import type { Rendering } from '../../render/rendering.ts'
import type { ListItemNode, ListNode, Node } from '../../tree/nodes.ts'
import { treeEntryOf } from '../../tree/outline-entry.ts'
import { plainText } from '../../tree/plain-text.ts'
import { showsTitle } from '../structure.ts'
import { identity, ownName, titleOf } from './attributes.ts'

const ITEM_END = '</li>'

export function list(node: ListNode, rendering: Rendering): string {
  const element = node.ordered ? 'ol' : 'ul'
  const start = node.ordered && node.start !== 1 ? ` start="${node.start}"` : ''
  const title = showsTitle(node, rendering) ? titleOf(node, rendering) : ''
  return `${title}<${element}${identity(node, rendering)}${start}>${listItems(node.content, rendering)}</${element}>`
}

export function listItem(node: ListItemNode, rendering: Rendering): string {
  const { content, checked, entry } = node
  const text = entry ? treeEntry(node, rendering) : rendering.renderAll(content)
  const blocks = node.blocks ? rendering.renderAll(node.blocks) : ''
  if (checked === undefined) return entry ? `<li class="${entry}">${text}${blocks}</li>` : `<li>${text}${blocks}</li>`
  const name = `${checked ? rendering.words.done : rendering.words.toDo}: ${plainText(content)}`
  const state = `${checked ? ' checked' : ''}${ownName(name, rendering)}`
  return `<li class="task"><input type="checkbox" disabled${state}> ${text}${blocks}</li>`
}

function treeEntry(node: ListItemNode, rendering: Rendering): string {
  const { name, comment } = treeEntryOf(node)
  const html = `<span class="name">${rendering.renderAll(name)}</span>`
  return comment.length > 0 ? `${html} <span class="comment">${rendering.renderAll(comment)}</span>` : html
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
