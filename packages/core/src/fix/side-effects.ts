import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { lastAtOrBefore, type SourceFile } from '../source/source-file.ts'
import { codeIn, idOf, lettersOf, literalIn, shownBy, signatureOf } from './content.ts'
import { doubtsAbout } from './doubts.ts'
import type { Patch, Region } from './patch.ts'
import { type Placed, type Reading, realName } from './reading.ts'

/** What a patch would do that none of its fixes says, as the end of "it would …". */
export function sideEffectOf(patch: Patch, before: Reading, after: Reading): string | undefined {
  const added = without(after.diagnostics.map(keyOf), before.diagnostics.map(keyOf))
  if (added.some((key) => key.startsWith('error'))) return 'bring new errors'

  if (before.nodes.some((placed) => mayBeCode(placed, patch))) return 'change a block that may hold code'

  const bounds = patch.regions.flatMap(({ start, end }) => [start, end])
  const moved = bounds.map((offset) => patch.rangeOf(offset)[0])
  const [old, now] = [divided(before, patch.source, bounds), divided(after, patch.source, moved)]
  for (const [index, region] of patch.regions.entries()) {
    const [was = [], is = []] = [old.regions[index], now.regions[index]]
    const effect = onIds(patch, region, was, is) ?? onCode(region, was, is) ?? onWords(patch, region, was, is)
    if (effect) return effect
  }
  const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other)
  if (!isSame(old.rest.map(signatureOf), now.rest.map(signatureOf))) return 'change another part of the document'
  if (!isSame([...before.variables], [...after.variables])) return 'change a variable'
  return added.length > 0 || doubtsAbout(after).length > 0 ? 'bring new warnings' : undefined
}

/** A block such as `[python]` has arguments that say nothing to us, and may be an alias that we do not know. */
function mayBeCode({ node, at }: Placed, { source, regions }: Patch): boolean {
  const { args, subtype, internalTags } = node.attributes
  if (node.type !== 'block' || args.length === 0 || subtype || internalTags.length > 0 || at.file !== source.name)
    return false
  const content = at.source.startOf(at.line)
  return regions.some(({ fixes }) => fixes.some(({ start }) => content <= start && start < at.end))
}

function keyOf({ severity, code, message }: Diagnostic): string {
  return `${severity} ${code} ${message}`
}

/** The nodes that start in each region, and all the others. `bounds` has the start and the end of each region. */
function divided({ nodes }: Reading, patched: SourceFile, bounds: number[]): { regions: Placed[][]; rest: Placed[] } {
  const regions: Placed[][] = Array.from({ length: bounds.length / 2 }, () => [])
  const rest: Placed[] = []
  const path = realName(patched.name)
  const names = [...new Set(nodes.map(({ at }) => at.file))].filter((name) => realName(name) === path)
  for (const placed of nodes) {
    const { file, start } = placed.at
    const index = names.includes(file) && start >= (bounds[0] as number) ? lastAtOrBefore(bounds, start) : 1
    ;(index % 2 === 0 ? (regions[index / 2] as Placed[]) : rest).push(placed)
  }
  return { regions, rest }
}

function onIds(patch: Patch, { fixes }: Region, was: Placed[], is: Placed[]): string | undefined {
  const withIds = is.filter(({ node }) => idOf(node))
  for (const { node, at } of was.filter(({ node }) => idOf(node))) {
    const [first, last] = patch.rangeOf(at.start)
    if (!withIds.some((now) => idOf(now.node) === idOf(node) && first <= now.at.start && now.at.start <= last))
      return `change the id "${idOf(node)}"`
  }
  const headers = (nodes: Placed[]) => nodes.filter(({ node }) => node.type === 'header').length
  const meant = fixes.filter(({ effect }) => effect?.addsHeader).length
  return headers(is) === headers(was) + meant ? undefined : 'make a header of other text'
}

function onCode({ fixes }: Region, was: Placed[], is: Placed[]): string | undefined {
  const isReread = ({ at }: Placed) =>
    fixes.some(({ start, end, effect }) => effect?.rereads && start < at.end && at.start < end)
  const valuesOf = (placed: Placed[]) => placed.flatMap(({ node }) => codeIn(node) ?? literalIn(node) ?? [])
  const kept = was.filter((placed) => codeIn(placed.node) !== undefined || !isReread(placed))
  const meant = fixes.flatMap(({ effect }) => effect?.yields ?? [])
  return without([...valuesOf(kept), ...meant], valuesOf(is)).length > 0 ? 'change code, a URL or a label' : undefined
}

/** Letter by letter, since a fix may bring back the marker that parts two words. */
function onWords({ source }: Patch, { fixes }: Region, was: Placed[], is: Placed[]): string | undefined {
  const letters = (texts: string[]) => [...lettersOf(texts.join(''))]
  const [old, now] = [letters(was.map(shownBy)), letters(is.map(shownBy))]
  const hidden = letters(fixes.map(({ effect }) => effect?.hides ?? ''))
  const typed = letters(fixes.map(({ start, end, effect }) => (effect?.rereads ? source.text.slice(start, end) : '')))
  if (without(without(old, now), hidden).length > 0) return 'take words off the page'
  return without(without(now, old), typed).length > 0 ? 'add words to the page' : undefined
}

/** Each of `taken` takes away one equal item. */
function without(items: readonly string[], taken: readonly string[]): string[] {
  const counts = new Map<string, number>()
  for (const item of taken) counts.set(item, (counts.get(item) ?? 0) + 1)
  return items.filter((item) => {
    const count = counts.get(item) ?? 0
    counts.set(item, count - 1)
    return count <= 0
  })
}
