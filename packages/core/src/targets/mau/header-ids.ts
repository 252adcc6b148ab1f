import type { Settings } from '../../options/settings.ts'
import { assignHeaderIds } from '../../resolve/header-ids.ts'
import type { DocumentNode, HeaderNode, InlineNode } from '../../tree/nodes.ts'
import { walk } from '../../tree/walk.ts'

/** A header's content without the number that `numberedHeaders` put before it. */
export function ownContent({ content }: HeaderNode, { numberedHeaders }: Settings): InlineNode[] {
  const [first] = content
  return numberedHeaders && first?.type === 'macro-class' && first.classes[0] === 'header-number'
    ? content.slice(2)
    : content
}

/** The headers whose ids must be written, since reading would make others, or since a link names them. */
export function headersWithOwnIds(tree: DocumentNode, settings: Settings): Set<HeaderNode> {
  const headers = new Set<HeaderNode>()
  const own = new Set<HeaderNode>()
  walk(tree, (node) => {
    if (node.type === 'header') headers.add(node)
    if (node.type !== 'macro-header' || !node.header) return
    if (node.targetName !== node.header.name && node.targetName !== node.header.attributes.kwargs.id)
      own.add(node.header)
  })

  // One that is written takes its id away from the others, so they are looked at again.
  for (let known = -1; known < own.size; ) {
    known = own.size
    const copies = [...headers].map((header) => ({
      ...header,
      content: ownContent(header, settings),
      internalId: own.has(header) ? header.internalId : (header.attributes.kwargs.id ?? ''),
      header,
    }))
    assignHeaderIds(copies, settings, () => {})
    for (const { internalId, header } of copies)
      if (header.internalId && internalId !== header.internalId) own.add(header)
  }
  return own
}
