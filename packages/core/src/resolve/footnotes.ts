import type { Settings } from '../options/settings.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type { FootnotesItemNode } from '../tree/nodes.ts'
import { idFrom } from './header-ids.ts'
import type { Scope } from './scope.ts'

/** Numbers a scope's footnotes and puts them in its lists. A scope with no list gets one at its end. */
export function listFootnotes(scope: Scope, { footnoteId }: Settings): void {
  if (scope.footnotes.size === 0) return
  const footnotes = [...scope.footnotes.values()].map((footnote, index): FootnotesItemNode => {
    footnote.publicId = String(index + 1)
    footnote.internalId = footnoteId ? idFrom(footnoteId, footnote, 'footnoteId') : footnote.name
    return { type: 'footnotes-item', position: footnote.position, attributes: NO_ATTRIBUTES, footnote }
  })
  for (const list of scope.footnoteLists) list.footnotes = footnotes

  const [first] = footnotes
  if (!first || scope.footnoteLists.length > 0) return
  const { position } = first
  scope.owner.closingFootnotes = {
    type: 'footnotes',
    position,
    attributes: NO_ATTRIBUTES,
    labels: NO_LABELS,
    footnotes,
  }
}
