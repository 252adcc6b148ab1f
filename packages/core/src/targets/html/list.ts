import type { Rendering } from '../../render/rendering.ts'
import { NO_LABELS } from '../../tree/empty.ts'
import type { BlockNode, ListItemNode, ListNode, Node } from '../../tree/nodes.ts'
import { treeEntryOf } from '../../tree/outline-entry.ts'
import { plainText } from '../../tree/plain-text.ts'
import { showsTitle } from '../structure.ts'
import { identity, ownName, titleOf } from './attributes.ts'

const ITEM_END = '</li>'

export function list(node: ListNode, rendering: Rendering): string {
  const element = node.ordered ? 'ol' : 'ul'
  const start = node.ordered && node.start !== 1 ? ` start="${node.start}"` : ''
  const title = showsTitle(node, rendering) ? titleOf(node, rendering) : ''
  return `${title}<${element}${identity(node, rendering)}${start}>${listItems(node, node.content, rendering)}</${element}>`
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

/** The text of a task or of a tree's entry stays beside its box or its icon. */
function withParagraph(item: ListItemNode): ListItemNode {
  const { position, attributes, content, blocks = [], checked, entry } = item
  if (content.length === 0 || checked !== undefined || entry) return item
  const common = { position, attributes, labels: NO_LABELS }
  const paragraph: BlockNode = {
    type: 'paragraph',
    ...common,
    content: [{ type: 'paragraph-line', ...common, content }],
  }
  return { ...item, content: [], blocks: [paragraph, ...blocks] }
}

function treeEntry(node: ListItemNode, rendering: Rendering): string {
  const { name, comment } = treeEntryOf(node)
  const html = `<span class="name">${rendering.renderAll(name)}</span>`
  return comment.length > 0 ? `${html} <span class="comment">${rendering.renderAll(comment)}</span>` : html
}

/** In the tree a nested list is a sibling of the items; in HTML it goes inside the item before it. */
export function listItems(parent: ListNode, children: readonly Node[], rendering: Rendering): string {
  const isLoose = parent.attributes.kwargs.loose === 'true'
  let finished = ''
  let last = ''
  for (const child of children) {
    const html = rendering.render(isLoose && child.type === 'list-item' ? withParagraph(child) : child)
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
