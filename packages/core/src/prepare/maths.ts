import type Temml from 'temml'
import { errorAt, MauError } from '../diagnostics/diagnostic.ts'
import type { EngineContext } from '../options/engine.ts'
import type { MacroNode, Position } from '../tree/nodes.ts'
import { loadLibrary } from './libraries.ts'
import { placeInBlock } from './place-in-block.ts'

/** Temml ends its messages with an excerpt, which our code frame replaces. */
const EXCERPT = / at (?:position \d+|end of input):[\s\S]*/

// Nothing here is cached: a formula is typeset in less time than it takes to look one up on disk.

export async function typesetBlock(tex: string, { node, root }: EngineContext): Promise<string> {
  const { default: temml } = await loadLibrary('temml', root, node.position)
  return typeset(temml, tex, true, (offset) => placeInBlock(node, offset))
}

/** An error is kept and not thrown, because a template or a component may yet take the formula over. */
export async function typesetInline(
  formulas: readonly MacroNode[],
  root: string,
): Promise<Map<MacroNode, string | MauError>> {
  const results = new Map<MacroNode, string | MauError>()
  let temml: typeof Temml | undefined
  let missing: MauError | undefined
  for (const node of formulas) {
    try {
      if (missing) throw missing
      temml ??= (await loadLibrary('temml', root, node.position)).default
      results.set(
        node,
        typeset(temml, node.attributes.args[0] ?? '', false, () => node.position),
      )
    } catch (error) {
      if (!(error instanceof MauError)) throw error
      if (!temml) missing = error
      results.set(node, error)
    }
  }
  return results
}

function typeset(temml: typeof Temml, tex: string, displayMode: boolean, placeOf: (offset: number) => Position) {
  let mathml: string
  try {
    // Without trust, the commands that write a URL, a class or a style of the author's are refused.
    mathml = temml.renderToString(tex, { displayMode, throwOnError: true, trust: false })
  } catch (error) {
    const { message, position = 0 } = error as Error & { position?: number }
    const reason = error instanceof RangeError ? 'it nests or expands too far' : message.replace(EXCERPT, '').trim()
    throw errorAt(placeOf(position), 'bad-math', `This formula cannot be read: ${reason}.`, undefined, error)
  }
  if (!mathml.includes('class="tml-ref')) return mathml
  const message = 'A formula cannot refer to another with \\ref or \\eqref, which would need a script in the page.'
  const hint = 'Give the other block an id=, and write [link](#ID, TEXT) in the prose.'
  throw errorAt(placeOf(Math.max(0, tex.search(/\\(?:eq)?ref\b/))), 'bad-math', message, hint)
}
