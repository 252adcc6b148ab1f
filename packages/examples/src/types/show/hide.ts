import { build, type NodeOf } from '@mau-js/core'
import { languageOf } from '../../example/blocks.ts'
import type { Block, Line } from '../../example/example.ts'

/** The node that a reader sees, once `hideLines` has run. */
export function shownNodeOf({ node }: Block): NodeOf<'source'> {
  return node.type === 'source' ? node : (node.shown as NodeOf<'source'>)
}

/** Takes the hidden lines out of the tree. Afterwards the lines that have a node are those that are shown. */
export function hideLines(block: Block): void {
  const { node, lines } = block
  if (node.type === 'engine') {
    node.shown = build.source(`${node.value}\n`, languageOf(node))
    for (const [index, line] of lines.entries()) line.node = node.shown.content[index]
  }
  if (!lines.some((line) => line.hidden && line.node)) return

  const shown = lines.filter((line) => line.node && !line.hidden)
  // An empty line that set the hidden lines apart would now open or close the block.
  const hasText = ({ text, node }: Line) => text.trim() !== '' || Boolean(node?.marker)
  const kept = new Set(shown.slice(shown.findIndex(hasText), shown.findLastIndex(hasText) + 1))
  for (const line of lines) if (!kept.has(line)) line.node = undefined
  const source = shownNodeOf(block)
  source.allLines = source.content
  source.content = lines.flatMap((line) => line.node ?? [])
  moveCollapsed(source)
  renumber(source)
}

/** `collapse` counts the lines as they are written. Call it while they still have those numbers. */
function moveCollapsed(source: NodeOf<'source'>): void {
  const { collapse, ...others } = source.attributes.kwargs
  if (collapse === undefined) return
  const shownUpTo = (number: number) => source.content.filter(({ lineNumber }) => lineNumber <= number).length
  const ranges = collapse.split(',').flatMap((range) => {
    const [, first, last = first] = /^\s*(\d+)(?:\s*-\s*(\d+))?\s*$/.exec(range) ?? []
    if (first === undefined) return range
    const [from, to] = [shownUpTo(Number(first) - 1) + 1, shownUpTo(Number(last))]
    return from <= to ? `${from}-${to}` : []
  })
  source.attributes = {
    ...source.attributes,
    kwargs: ranges.length > 0 ? { ...others, collapse: ranges.join() } : others,
  }
}

export function renumber({ content }: NodeOf<'source'>): void {
  for (const [index, line] of content.entries()) line.lineNumber = index + 1
}
