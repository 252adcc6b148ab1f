import { errorAt } from '../diagnostics/diagnostic.ts'
import { NO_ATTRIBUTES } from '../tree/empty.ts'
import type { HeaderNode, TocItemNode, TocNode } from '../tree/nodes.ts'

/** Lists the headers, apart from those with the tag `exclude_tag`, those under them, and those below `depth`. */
export function fillToc(toc: TocNode, headers: readonly HeaderNode[], defaultDepth: number): void {
  const { exclude_tag: excludedTag } = toc.attributes.kwargs
  const depth = depthOf(toc) ?? defaultDepth
  const open: { level: number; entries: TocItemNode[] | undefined }[] = []
  toc.plainEntries = []
  toc.nestedEntries = []
  for (const header of headers) {
    while ((open.at(-1)?.level ?? 0) >= header.level) open.pop()
    const siblings = open.length > 0 ? open.at(-1)?.entries : toc.nestedEntries
    const excluded = excludedTag !== undefined && header.attributes.tags.includes(excludedTag)
    const entries = siblings && !excluded && open.length < depth ? [] : undefined
    open.push({ level: header.level, entries })
    if (!entries) continue
    siblings?.push({ type: 'toc-item', position: header.position, attributes: NO_ATTRIBUTES, header, entries })
    toc.plainEntries.push(header)
  }
}

function depthOf({ attributes, position }: TocNode): number | undefined {
  const { depth } = attributes.kwargs
  if (depth === undefined) return undefined
  if (/^[1-9]\d*$/.test(depth)) return Number(depth)
  throw errorAt(position, 'bad-arguments', `depth must be a number above 0, not "${depth}".`)
}
