import { blame, errorAt } from '../diagnostics/diagnostic.ts'
import type { Filter, FilterContext } from '../options/filter.ts'
import { culprit as culpritOf } from '../options/settings.ts'
import { contextAt, type Reading } from '../plugins/make-context.ts'
import { adopt } from '../tree/adopt.ts'
import { UNPLACED } from '../tree/build.ts'
import type { DocumentNode } from '../tree/nodes.ts'

export function applyFilters(written: DocumentNode, filters: readonly Filter[], reading: Reading): DocumentNode {
  const { position } = written
  const common = contextAt(position, reading)
  const context: FilterContext = {
    ...common,
    warn: (at, message, hint) => common.report({ at, code: 'filter', message, hint }),
  }
  let tree = written
  for (const [index, filter] of filters.entries()) {
    const culprit = culpritOf(`The filter ${filter.name ? `"${filter.name}"` : index + 1}`, filter, reading.settings)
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
