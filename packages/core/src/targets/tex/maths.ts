import type { Rendering } from '../../render/rendering.ts'
import type { Node } from '../../tree/nodes.ts'
import { code, prose } from './inline.ts'

const TOKEN = /\\(?:begin|end)\s*\{[^{}]*\}|\\[a-z]+|\\.|./gisu
const DISPLAYS = /^(?:equation|align|alignat|gather|multline|flalign)\*?$/
const INNER = /^(?:[pbBvV]?matrix|smallmatrix|array|subarray|cases|aligned|alignedat|gathered|split)$/
const PAIRS = new Map([
  ['{', '}'],
  ['\\left', '\\right'],
])

/** Commands that read no file and change nothing. Under `safe`, a formula may use no others. */
const HARMLESS = new RegExp(
  `^\\\\(?:${`
    (?:var)?(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi)
    chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega [dt]?frac binom sqrt sum prod i{1,3}nt oint
    lim(?:sup|inf|its)? (?:arc)?(?:sin|cos|tan) (?:sin|cos|tan)h cot sec csc log ln exp min max sup inf det dim gcd arg
    [bp]?mod left right middle [bB]igg?[lr]? [lr](?:angle|floor|ceil|[vV]ert|brace) [vV]ert mid [lcvd]?dots cdot times
    div pm mp ast star circ bullet oplus otimes (?:big)?c[au]p setminus wedge vee land lor neg [lgn]eq? ll gg approx
    equiv sim simeq cong propto perp parallel in ni notin not su[bp]set(?:eq)? emptyset forall exists infty partial
    nabla hbar ell prime to gets mapsto implies iff (?:long)?(?:left|right|leftright)arrow (?:Left|Right|Leftright)arrow
    math(?:bb|bf|cal|frak|it|rm|sf|tt) text(?:bf|it|rm)? boldsymbol operatorname (?:wide)?(?:hat|tilde) bar vec d?dot
    (?:over|under)(?:line|brace|set) q?quad (?:display|text)style boxed`
    .trim()
    .split(/\s+/)
    .join('|')})$`,
)

/** A formula that would stop LaTeX is shown as its source. */
export function formula(source: string, display: boolean, node: Node, out: Rendering): string {
  const text = source
    .replace(/(\\.)|%.*/g, '$1')
    .replace(/\s+/g, ' ')
    .trim()
  const tokens = text.match(TOKEN) ?? []
  const asSource = code(source.trim(), node, out)
  const shape = shapeOf(tokens)
  const others = new Set(tokens.filter((token) => /^\\[a-z]+$/i.test(token) && !HARMLESS.test(token)))
  const refused = out.settings.safe && (others.size > 0 || text.includes('^^'))
  if (!shape || refused || (shape.display && !display)) {
    out.warn(node, 'unprintable-formula', 'This formula cannot go to LaTeX as it is, so it is shown as its source.')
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
