import type { NodeOf } from '@mau-js/core'
import { loadLibrary } from './libraries.ts'
import { typstOfMathml } from './mathml.ts'
import type { Printer } from './printer.ts'
import { content, expression, string } from './syntax.ts'

/** Temml ends its messages with an excerpt. */
const EXCERPT = / at (?:position \d+|end of input):[\s\S]*/

/** By way of the page's MathML, so that the same formulas work in both, and no TeX is ever read as Typst. */
export function formula(tex: string, node: NodeOf<'macro' | 'engine'>, printer: Printer): string {
  const origin = printer.origin(node)
  const isBlock = node.type === 'engine'
  const standIn = () => expression('code', {}, ...printer.pieces(tex.replace(/\s+/g, ' '), node))
  const { manuscript } = printer
  if (manuscript.temml === undefined) manuscript.temml = loadLibrary('temml', origin) ?? null
  if (!manuscript.temml) return ''
  try {
    const mathml = manuscript.temml.renderToString(tex, { displayMode: isBlock, throwOnError: true, trust: false })
    manuscript.noteText(tex, origin)
    const named = { block: isBlock, alt: string(node.attributes.kwargs.alt ?? tex) }
    const code = expression('math.equation', named, content(typstOfMathml(mathml)))
    return `#${manuscript.define({ ...origin, kind: 'formula', code, standIn: standIn() })};`
  } catch (error) {
    const reason = error instanceof RangeError ? 'it nests too far' : (error as Error).message.replace(EXCERPT, '')
    printer.warn(node, 'unprintable-formula', `This formula is printed as its TeX: ${reason.trim()}.`)
    return `#${standIn()}`
  }
}
