import { type Diagnostic, MauError, type NodeOf, type Position, walk } from '@mau-js/core'
import { errorAt } from '@mau-js/core/internal/diagnostics'
import { readFrontMatter } from '@mau-js/core/internal/files'
import { Pipeline } from '@mau-js/core/internal/pipeline'
import { SourceFile } from '@mau-js/core/internal/write'
import type { Conversion } from '../convert/conversion.ts'
import type { Markdown } from '../read/read.ts'
import type { Published } from '../site/site.ts'
import { lossesIn } from './nothing-lost.ts'
import { textsNotShown } from './nothing-new.ts'
import { firstDifference } from './same-tree.ts'

const CODE = 'import-differs'
const HINT = 'Compare the two files here.'

const pipeline = new Pipeline({ headerId: 'slug' })
pipeline.settings.skipsFiles = true

/** Reads the new text, and says where in the Markdown it does not have the same text, code, links, structure or ids. */
export function checkResult(
  text: string,
  tree: NodeOf<'document'>,
  markdown: Markdown,
  conversion: Conversion,
  published: Published | undefined,
): Diagnostic[] {
  const start = conversion.placeOf({})
  let read: NodeOf<'document'>
  try {
    // Apart from the rest, since it may name files of variables.
    const source = new SourceFile('<imported>', text)
    const lines = readFrontMatter(source, pipeline.settings.limits)?.next ?? 0
    read = pipeline.read('\n'.repeat(lines) + text.slice(source.startOf(lines)), { quiet: true }).document.tree
  } catch (error) {
    if (!(error instanceof MauError)) throw error
    return [errorAt(start, CODE, `The new file has an error at its line ${error.line}: ${error.message}`, error.hint)]
  }

  const errors = lossesIn(markdown.tree, read, conversion).map(({ node, what }) =>
    errorAt(conversion.placeOf(node), CODE, `This ${what} is not the same in the new file.`, HINT),
  )
  const differs = errors.length === 0 ? firstDifference(tree, read) : undefined
  if (differs)
    errors.push(errorAt(placed(differs, start), CODE, 'The new file is not read as it was meant here.', HINT))

  const letters = published?.letters
  for (const node of letters === undefined ? [] : textsNotShown(markdown.tree, letters, conversion)) {
    const hint = 'A plugin of the old site may have read it as markup. Or else that build is outdated.'
    errors.push(errorAt(conversion.placeOf(node), CODE, 'The built page does not have this text.', hint))
  }

  const ids = new Set<string>()
  walk(read, (node) => void (node.type === 'header' && ids.add(node.internalId)))
  walk(tree, (node) => {
    if (node.type !== 'header' || node.internalId === '' || ids.has(node.internalId)) return
    errors.push(errorAt(placed(node.position, start), CODE, `This heading has lost its id "${node.internalId}".`, HINT))
  })
  return errors
}

const placed = (at: Position, otherwise: Position) => (at.file === otherwise.file ? at : otherwise)
