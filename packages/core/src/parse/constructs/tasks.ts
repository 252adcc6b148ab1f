import { writtenAt } from '../../source/source-file.ts'
import type { ListNode } from '../../tree/nodes.ts'

const CHECKBOX = /^\[([ xX])\](?:[ \t]+|$)/

/** Moves the `[ ]` or `[x]` at the start of each item out of its text. */
export function takeCheckboxes(list: ListNode): void {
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
}
