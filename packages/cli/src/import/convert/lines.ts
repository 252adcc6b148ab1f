import { build, type InlineNode, type NodeOf } from '@mau-js/core'
import { PLAIN, rawMacro } from './nodes.ts'

const isText = (node: InlineNode | undefined): node is NodeOf<'text'> => node?.type === 'text'

export function merged(nodes: readonly InlineNode[]): InlineNode[] {
  const result: InlineNode[] = []
  for (const node of nodes) {
    const last = result.at(-1)
    if (isText(node) && isText(last)) result[result.length - 1] = build.text(last.value + node.value)
    else if (node.type === 'macro-raw' && last?.type === 'macro-raw')
      result[result.length - 1] = rawMacro(last.value + node.value)
    else if (!isText(node) || node.value !== '') result.push(node)
  }
  return result
}

/** Without white space at its ends, and around its line breaks. */
export function trimmed(nodes: readonly InlineNode[]): InlineNode[] {
  const all = merged(nodes)
  return merged(
    all.map((node, index) => {
      if (!isText(node)) return node
      let value = node.value.replace(/[ \t]*[\r\n][ \t\r\n]*/g, '\n')
      if (index === 0) value = value.replace(/^[ \t\n]+/, '')
      return build.text(index === all.length - 1 ? value.replace(/(?<![ \t\n])[ \t\n]+$/, '') : value)
    }),
  )
}

export function oneLine(nodes: readonly InlineNode[]): InlineNode[] {
  return trimmed(nodes).map((node) => (isText(node) ? build.text(node.value.replaceAll('\n', ' ')) : node))
}

function isWrapped(node: InlineNode): boolean {
  if (isText(node) || node.type === 'verbatim') return node.value.includes('\n')
  return 'content' in node && !!node.content?.some(isWrapped)
}

/** No markup of Mau's goes on past the end of a line, so a line break inside some moves to the space before it. */
export function rewrapped(nodes: readonly InlineNode[]): InlineNode[] {
  const all = trimmed(nodes)
  return all.map((node, index) => {
    const next = all[index + 1]
    return isText(node) && next && isWrapped(next) ? build.text(node.value.replace(/ +$/, '\n')) : node
  })
}

/** With the author's line breaks. Nothing if it has no content. */
export function paragraphOf(nodes: readonly InlineNode[]): NodeOf<'paragraph'>[] {
  const lines: InlineNode[][] = [[]]
  for (const node of rewrapped(nodes)) {
    const [first = node, ...others] = isText(node) ? node.value.split('\n').map(build.text) : []
    lines.at(-1)?.push(first)
    for (const text of others) lines.push([text])
  }
  const content = lines
    .map((line) => ({ type: 'paragraph-line' as const, ...PLAIN, content: merged(line) }))
    .filter((line) => line.content.length > 0)
  return content.length === 0 ? [] : [{ ...build.paragraph([]), content }]
}
