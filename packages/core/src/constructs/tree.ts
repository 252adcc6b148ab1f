import type { Plugin } from '../plugins/plugin.ts'
import type { ListNode } from '../tree/nodes.ts'
import { treeEntryOf } from '../tree/outline-entry.ts'
import { plainText } from '../tree/plain-text.ts'

/** Says of each item whether it is a file or a folder. */
function markEntries(list: ListNode): ListNode {
  for (const [index, item] of list.content.entries()) {
    if (item.type === 'list') {
      markEntries(item)
      continue
    }
    const name = plainText(treeEntryOf(item).name)
    const isFolder = name.endsWith('/') || list.content[index + 1]?.type === 'list'
    item.entry = name === '...' || name === '…' ? 'placeholder' : isFolder ? 'folder' : 'file'
  }
  return list
}

export const tree: Plugin = {
  name: 'tree',
  constructs: {
    tree: {
      kind: 'block',
      description: 'A tree of files, as a list or as indented names.',
      content: 'outline',
      parse: ({ node }) => (node.type === 'list' ? markEntries(node) : node),
    },
  },
}
