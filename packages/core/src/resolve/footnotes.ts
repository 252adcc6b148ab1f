import type { Settings } from '../options/settings.ts'
import { fileSystem } from '../source/file-system.ts'
import { type SourceFile, Span } from '../source/source-file.ts'
import { digest } from '../tree/digest.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type { FootnotesItemNode, FootnotesNode, Node } from '../tree/nodes.ts'
import { idFrom } from './header-ids.ts'
import type { Scope } from './scope.ts'

/** Numbers a scope's footnotes and puts them in its lists. A scope with no list gets one at its end. */
export function listFootnotes(scope: Scope, { footnoteId, root }: Settings): void {
  if (scope.footnotes.size === 0) return
  const prefix = footnoteId === 'unique' ? `${fingerprintOf(scope, root)}-` : ''
  const footnotes = [...scope.footnotes.values()].map((footnote, index): FootnotesItemNode => {
    footnote.publicId = String(index + 1)
    footnote.internalId =
      typeof footnoteId === 'function' ? idFrom(footnoteId, footnote, 'footnoteId') : prefix + footnote.name
    return { type: 'footnotes-item', position: footnote.position, attributes: NO_ATTRIBUTES, footnote }
  })
  shareOut(footnotes, scope.footnoteLists)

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

/**
 * Chapters that each have a list show their own notes. So a note goes to the lists of its file, else to those of the
 * nearest file that includes it, else to the last.
 */
function shareOut(footnotes: FootnotesItemNode[], lists: readonly FootnotesNode[]): void {
  const sourceOf = ({ position }: Node) => (position instanceof Span ? position.source : undefined)
  const byFile = new Map<SourceFile | undefined, FootnotesItemNode[]>()
  for (const list of lists) {
    list.footnotes = byFile.get(sourceOf(list)) ?? []
    byFile.set(sourceOf(list), list.footnotes)
  }
  for (const item of footnotes) {
    let source = sourceOf(item)
    while (source && !byFile.has(source)) source = source.includedAt?.source
    ;(byFile.get(source) ?? lists.at(-1)?.footnotes)?.push(item)
  }
}

/** By the document's path from the root, so that published ids outlast an edit. One with no file goes by its text. */
function fingerprintOf(scope: Scope, root: string): string {
  const { position } = (scope.outward().at(-1) ?? scope).owner
  if (position instanceof Span && position.file.startsWith('<')) return digest(position.source.text, 8)
  const path = fileSystem?.path.relative(root, fileSystem.path.resolve(root, position.file)) ?? position.file
  return digest(path.replaceAll('\\', '/'), 8)
}
