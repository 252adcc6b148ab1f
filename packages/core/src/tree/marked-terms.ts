import { errorAt } from '../diagnostics/diagnostic.ts'
import type { SourceNode } from './nodes.ts'

/** A regular expression, which may hold commas, or a word. */
const TERM = /\s*(?:\/((?:\\.|[^\\/])+)\/([imsu]*)\s*(?=,|$)|((?:\\,|[^,])+))/g

/** What a source block's `mark=`, `ins=` or `del=` names. */
export function markedTerms(node: SourceNode, argument: string, safe: boolean): { written: string; pattern: RegExp }[] {
  return [...(node.attributes.kwargs[argument] ?? '').matchAll(TERM)].flatMap((term) => {
    const pattern = patternOf(term, node, safe)
    return pattern ? { written: term[0].trim(), pattern } : []
  })
}

function patternOf(
  [, source, flags, word]: RegExpMatchArray,
  { position }: SourceNode,
  safe: boolean,
): RegExp | undefined {
  if (source === undefined) {
    const text = word?.trim().replaceAll('\\,', ',')
    return text ? new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'dg') : undefined
  }
  // A stranger's pattern could run for ever.
  if (safe) throw errorAt(position, 'bad-arguments', 'Only plain words can be marked while the option "safe" is on.')
  try {
    return new RegExp(source, `dg${flags}`)
  } catch (error) {
    throw errorAt(position, 'bad-arguments', `${(error as Error).message}.`)
  }
}
