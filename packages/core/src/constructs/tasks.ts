import type { Plugin } from '../plugins/plugin.ts'
import { writtenAt } from '../source/source-file.ts'
import type { ListNode } from '../tree/nodes.ts'

const CHECKBOX = /^\[([ xX])\](?:[ \t]+|$)/

/** Moves the `[ ]` or `[x]` at the start of each item out of its text. Every target shows an item's `checked`. */
function takeCheckboxes(list: ListNode): ListNode {
  for (const item of list.content) {
    if (item.type === 'list') {
      takeCheckboxes(item)
      continue
    }
    const [first] = item.content
    const box = first?.type === 'text' && CHECKBOX.exec(first.value)
    if (!box || writtenAt(first.position).startsWith('\\')) continue
    item.checked = box[1] !== ' '
    first.value = first.value.slice(box[0].length)
    if (first.value === '') item.content.shift()
  }
  return list
}

export const tasks: Plugin = {
  name: 'tasks',
  constructs: {
    tasks: {
      kind: 'block',
      description: 'A list whose items start with `[ ]` or `[x]`.',
      content: 'list',
      parse: ({ node }) => (node.type === 'list' ? takeCheckboxes(node) : node),
    },
  },
}
