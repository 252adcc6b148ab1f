import { blame, errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import type { Filter, FilterContext } from '../options/options.ts'
import { adopt } from '../tree/adopt.ts'
import { UNPLACED } from '../tree/build.ts'
import type { DocumentNode } from '../tree/nodes.ts'

export function applyFilters(written: DocumentNode, filters: readonly Filter[], warn: Warn): DocumentNode {
  const { position } = written
  const context: FilterContext = {
    file: position.file,
    warn: (node, message, hint) => warn(node.position === UNPLACED ? position : node.position, 'filter', message, hint),
  }
  let tree = written
  for (const [index, filter] of filters.entries()) {
    const culprit = `The filter ${filter.name ? `"${filter.name}"` : index + 1}`
    try {
      tree = filter(tree, context) ?? tree
      if (tree.type === 'document') adopt(tree, position, ({ file }) => file === UNPLACED.file)
    } catch (error) {
      throw blame(error, position, 'filter-failed', culprit)
    }
    if (tree.type !== 'document') {
      const hint = 'Filters are synchronous. For slow work, write an engine.'
      throw errorAt(position, 'filter-failed', `${culprit} must return the document, or nothing.`, hint)
    }
  }
  return tree
}
