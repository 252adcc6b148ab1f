import { errorAt } from '../diagnostics/diagnostic.ts'
import type { Settings } from '../options/settings.ts'
import type { SourceNode } from '../tree/nodes.ts'

/** The number that a source block's first line is shown with, if its lines are numbered. */
export function firstLineNumber(
  { attributes, position }: SourceNode,
  { settings }: { settings: Settings },
): number | undefined {
  const wanted = attributes.kwargs.line_numbers ?? (settings.lineNumbers ? 'true' : 'false')
  if (wanted === 'false') return undefined
  if (wanted === 'true') return 1
  if (/^\d{1,9}$/.test(wanted)) return Number(wanted)
  throw errorAt(position, 'bad-arguments', `line_numbers must be true, false or the first number, not "${wanted}".`)
}
