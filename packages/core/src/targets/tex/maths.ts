import type { Rendering } from '../../render/rendering.ts'
import type { Node } from '../../tree/nodes.ts'
import { DISPLAYS, INNER, riskIn, TOKEN, uncommonCommands } from './commands.ts'
import { code, prose } from './inline.ts'

const PAIRS = new Map([
  ['{', '}'],
  ['\\left', '\\right'],
])

/** A formula that would stop LaTeX is shown as its source. */
export function formula(source: string, display: boolean, node: Node, out: Rendering): string {
  const text = source
    .replace(/(\\.)|%.*/g, '$1')
    .replace(/\s+/g, ' ')
    .trim()
  const tokens = text.match(TOKEN) ?? []
  const asSource = code(source.trim(), node, out)
  const shape = shapeOf(tokens)
  const others = uncommonCommands(tokens)
  const risk = riskIn(text, out.settings.safe)
  if (!shape || risk || (shape.display && !display)) {
    const why = risk ? `With ${risk}, LaTeX could read a file` : 'It cannot go to LaTeX as it is'
    out.warn(node, 'unprintable-formula', `${why}, so this formula is shown as its source.`)
    return asSource
  }

  let tex = tokens.map((token) => (/^[ -~]+$/.test(token) ? token : `\\text{${prose(token, node, out)}}`)).join('')
  if (shape.lines) tex = `\\begin{${shape.lines}}${tex}\\end{${shape.lines}}`
  if (!shape.display) tex = display ? `\\[${tex}\\]` : `\\(${tex}\\)`
  return others.size === 0 ? tex : `\\mauifdefined{${[...others].join('')}}{${tex}}{${asSource}}`
}

interface Shape {
  /** It is an environment that opens display maths by itself. */
  display?: boolean
  /** The environment that its own line breaks need. */
  lines?: 'aligned' | 'gathered'
}

/** Nothing if its braces and environments do not pair, or it would leave maths. */
function shapeOf(tokens: readonly string[]): Shape | undefined {
  const shape: Shape = {}
  const closers: string[] = []
  for (const [index, token] of tokens.entries()) {
    const [, edge, name = ''] = /^\\(begin|end)\s*\{(.*)\}$/.exec(token) ?? []
    const closer = edge === 'begin' ? `\\end{${name}}` : PAIRS.get(token)
    if (edge === 'begin' && !INNER.test(name)) {
      if (index > 0 || !DISPLAYS.test(name) || tokens.at(-1) !== closer) return undefined
      shape.display = true
    }
    if (closer) closers.push(closer)
    else if (edge || token === '}' || token === '\\right') {
      if (closers.pop() !== token) return undefined
    } else if (/^(?:#|\\[()[\]]?)$/.test(token) || (token === '$' && closers.length === 0)) return undefined
    else if (/^[_^]$/.test(token) && /^[_^}]?$/.test(tokens[index + 1] ?? '')) return undefined
    else if (closers.length === 0 && token === '&') shape.lines = 'aligned'
    else if (closers.length === 0 && token === '\\\\') shape.lines ??= 'gathered'
  }
  return closers.length === 0 ? shape : undefined
}
