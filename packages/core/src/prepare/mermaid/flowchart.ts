import { hideBrackets, Nesting, type Rewriter, unreadable } from './statements.ts'

const SHAPES = String.raw`\(\(\(.+?\)\)\)|\(\[.+?\]\)|\(\(.+?\)\)|\[\[.+?\]\]|\[\(.+?\)\]|\{\{.+?\}\}|\[[^[\]]+\]|\([^()]+\)|\{[^{}]+\}|>[^[\]]+\]`
const NODE = new RegExp(String.raw`\s*([\p{L}\p{N}_]+(?:[-.][\p{L}\p{N}_]+)*)\s*(${SHAPES})?(:::[\w-]*\w)?\s*`, 'uy')
const ARROW = /(<)?(-{2,}>|-{3,}|={2,}>|={3,}|-\.+->?)\s*(\|[^|]*\|)?/y
const ARROW_AROUND_TEXT = /(<)?(--|==|-\.)(?![ox]\s)\s*([^\s-].*?)\s*(?:-{2,}(>)|-{3,}|={2,}(>)|={3,}|\.+-(>)?)/y
const STYLING =
  /^(?:classDef\s+\w+\s+\S|class\s+[\w,-]+\s+\w+$|style\s+[\w,-]+\s+\S|linkStyle\s+\S+\s+\S|direction\s+[A-Z]{2}$)/
const PARALLELOGRAM = /^\[([/\\])(.+)\1\]$/

interface FlowNode {
  id: string
  shape: string | undefined
}

type Part = string | FlowNode

export const flowchart: Rewriter = (lines, leaveOut) => {
  const nodes = new Map<string, FlowNode>()
  const nesting = new Nesting()
  const [header = '', ...statements] = lines
    .map((line) => line.replace(/"[^"]*"/g, hideBrackets))
    .flatMap((line) => line.match(/(?:"[^"]*"|\[[^[\]]*\]|\([^()]*\)|\{[^{}]*\}|\|[^|]*\||[&#]\w+;|[^;])+/g) ?? [])
    .map((statement) => statement.trim())
    .filter(Boolean)

  const [, direction = 'TD'] = /^\S+(?:\s+(TD|TB|LR|BT|RL))?$/.exec(header) ?? fail(header)
  const read = statements.map((statement): Part[] => {
    const opens = /^subgraph\s/.test(statement)
    nesting.follow(statement, opens, statement === 'end')
    if (opens || statement === 'end' || STYLING.test(statement)) return [statement]
    if (!/^(?:click|classDef)\s/.test(statement)) return chainOf(statement, nodes)
    leaveOut(statement)
    return []
  })
  nesting.end()
  // The library takes a node's shape from its first mention, and Mermaid from its last.
  const written = (part: Part) => (typeof part === 'string' ? part : part.id + (part.shape ?? ''))
  return [`flowchart ${direction}`, ...read.map((parts) => parts.map(written).join(''))]
}

/** Nodes, with an arrow or `&` between each two. */
function chainOf(statement: string, nodes: Map<string, FlowNode>): Part[] {
  const parts: Part[] = []
  let at = 0
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at
    const match = pattern.exec(statement)
    if (match) at = pattern.lastIndex
    return match
  }
  for (;;) {
    const [, name = '', shape, className = ''] = take(NODE) ?? fail(statement)
    const isPlain = /^[\w-]+$/.test(name)
    const node = nodes.get(name) ?? { id: isPlain ? name : `_${nodes.size}`, shape: isPlain ? undefined : `[${name}]` }
    nodes.set(name, node)
    if (shape) node.shape = shape.replace(PARALLELOGRAM, '[$2]')
    parts.push(node, className)
    if (at === statement.length) return parts
    parts.push(` ${take(/&/y)?.[0] ?? arrowOf(take) ?? fail(statement)} `)
  }
}

function arrowOf(take: (pattern: RegExp) => RegExpExecArray | null): string | undefined {
  const [, back = '', line, label = ''] = take(ARROW) ?? []
  if (line) return back + shortest(line, line.endsWith('>')) + label
  const [, start = '', stroke, text = '', ...heads] = take(ARROW_AROUND_TEXT) ?? []
  return stroke && `${start}${shortest(stroke, heads.includes('>'))}|${hideBrackets(text)}|`
}

function shortest(line: string, hasHead: boolean): string {
  if (line.includes('.')) return hasHead ? '-.->' : '-.-'
  return line.includes('=') ? (hasHead ? '==>' : '===') : hasHead ? '-->' : '---'
}

function fail(statement: string): never {
  throw unreadable(statement)
}
