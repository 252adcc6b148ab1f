import type { Settings } from '../../options/settings.ts'
import type { BlockNode, ListNode } from '../../tree/nodes.ts'
import { inlineText, itemPlace } from './lines.ts'

export function holdsBlocks(list: ListNode): boolean {
  return list.content.some((child) => (child.type === 'list' ? holdsBlocks(child) : !!child.blocks?.length))
}

/** The items of a list and of those nested in it, with the blocks that they hold. */
export function itemsText(list: ListNode, settings: Settings, write: (blocks: BlockNode[]) => string): string {
  const construct = settings.registry.tagged(list)?.name
  const parts: string[] = []
  let run: string[] = []
  const endRun = () => {
    if (run.length > 0) parts.push(run.join('\n'))
    run = []
  }
  const add = ({ content, ordered }: ListNode) => {
    for (const child of content) {
      if (child.type === 'list') {
        add(child)
        continue
      }
      const { level, checked, blocks } = child
      const marker = (ordered ? '#' : '*').repeat(level)
      const box = checked === undefined ? '' : checked ? '[x] ' : '[ ] '
      const alias = construct === 'tree' || (construct === 'tasks' && !box) ? construct : undefined
      const text =
        child.content.length === 0 ? box.trimEnd() : box + inlineText(child.content, itemPlace(level, alias), settings)
      // An item that starts with a block is its marker alone, as a paragraph.
      const isBare = text === '' && !!blocks?.length
      if (isBare) endRun()
      run.push(isBare ? marker : `${marker} ${text}`)
      if (!blocks?.length) continue
      endRun()
      parts.push(write(blocks))
    }
  }
  add(list)
  endRun()
  return parts.join('\n\n')
}
