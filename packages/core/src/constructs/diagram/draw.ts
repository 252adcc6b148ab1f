import type { RenderResult, Viz } from '@viz-js/viz'
import { errorAt } from '../../diagnostics/diagnostic.ts'
import type { Engine, EngineContext } from '../../options/engine.ts'
import { loadLibrary } from '../../prepare/libraries.ts'
import { placeInBlock } from '../../prepare/place-in-block.ts'
import { PATIENCE, TOO_SLOW, withinTime } from '../../prepare/time-limit.ts'
import { build } from '../../tree/build.ts'
import type { EngineNode } from '../../tree/nodes.ts'
import { titleText } from '../../tree/plain-text.ts'
import { showsCode } from '../drawing.ts'
import { svgForPage } from './svg.ts'

const FONT = { fontname: 'Helvetica' }
const OPTIONS = { format: 'svg_inline', graphAttributes: FONT, nodeAttributes: FONT, edgeAttributes: FONT }
/** Graphviz says so for every font and accent that it has no table for, and no author can fix that. */
const GUESSED_WIDTH = /no hard-coded metrics|no value for width/

let graphviz: Promise<Viz> | undefined

export const diagramEngine: Engine = async (dot, context) => {
  const { node, warn } = context
  const code = build.source(dot, 'dot', { kwargs: { highlighter: 'none' } })
  const withCode = showsCode(node)

  const { output, errors } = await layOut(dot, context)
  if (output === undefined) throw errorIn(node, errors.find(({ level }) => level === 'error')?.message)
  for (const { message } of errors) if (!GUESSED_WIDTH.test(message)) warn(`Graphviz: ${message}`)
  const { alt, width, height } = node.attributes.kwargs
  const name = alt ?? titleText(node) ?? context.words.diagram
  const svg = svgForPage(output, { name, width, height }, warn)
  return withCode ? [code, build.raw(svg)] : svg
}

async function layOut(dot: string, { node, root, safe, remember }: EngineContext): Promise<RenderResult> {
  const library = await loadLibrary('@viz-js/viz', root, node.position)
  return remember(
    ['diagram', library.graphvizVersion, JSON.stringify(OPTIONS), dot].join('\0'),
    async () => {
      for (;;) {
        graphviz ??= library.instance()
        const started = graphviz
        const viz = await started
        if (started !== graphviz) continue
        // An instance that has failed keeps its count of lines, and after a crash it is of no more use.
        graphviz = undefined
        const render = () => viz.render(dot, OPTIONS)
        const result = safe ? await withinTime(render) : render()
        if (result === TOO_SLOW) {
          const message = `While the option "safe" is on, a diagram may take ${PATIENCE / 1000} seconds to lay out.`
          throw errorAt(node.position, 'limit-exceeded', message, 'Give it fewer nodes and edges.')
        }
        if (result.status === 'success') graphviz = started
        return result
      }
    },
    true,
  )
}

function errorIn(node: EngineNode, reason: string | undefined): Error {
  if (reason === undefined) {
    return errorAt(node.position, 'bad-diagram', 'This diagram holds no graph.', 'Write one in DOT: digraph { a -> b }')
  }
  const [inLine = '', line] = / in line (\d+)/.exec(reason) ?? []
  const linesBefore = node.value.split('\n').slice(0, Number(line) - 1)
  const offset = linesBefore.reduce((sum, text) => sum + text.length + 1, 0)
  const at = line ? placeInBlock(node, offset) : node.position
  return errorAt(at, 'bad-diagram', `This diagram cannot be drawn: ${reason.replace(inLine, '').trim()}.`)
}
