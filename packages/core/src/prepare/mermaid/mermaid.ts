import { build } from '../../tree/build.ts'
import { digest } from '../../tree/digest.ts'
import { titleText } from '../../tree/plain-text.ts'
import { type OwnEngine, type OwnEngineContext, showsCode } from '../engines/own-engine.ts'
import { loadLibrary } from '../libraries.ts'
import { TOO_SLOW, withinTime } from '../time-limit.ts'
import { flowchart } from './flowchart.ts'
import { sequence } from './sequence.ts'
import { showBrackets, Undrawable } from './statements.ts'
import { classDiagram, erDiagram, stateDiagram } from './structures.ts'
import { svgForPage } from './svg.ts'

const KINDS = new Map(
  Object.entries({
    graph: flowchart,
    flowchart,
    sequenceDiagram: sequence,
    stateDiagram,
    'stateDiagram-v2': stateDiagram,
    classDiagram,
    erDiagram,
  }),
)
const HINT = 'Flowcharts and sequence, state, class and ER diagrams can be drawn.'
const FRONT_MATTER = /^\s*---\n.*?\n---\n/s
const TITLE = /^[ \t]*(?:title:|accTitle:|title[ \t])[ \t]*(\S.*)$/m
const DESCRIBES = /^(?:%%|accTitle:|accDescr:|title\s+[^-=\s])/
/** The patterns that read a statement slow down on a huge one. */
const LONGEST_LINE = 2000

export const mermaidEngine: OwnEngine = async (text, context) => {
  const { node, target, blocks, warn } = context
  const code = build.source(text, 'mermaid')
  const withCode = showsCode(node)
  if (target !== 'html') return [code]
  try {
    const drawn = await draw(rewritten(text, warn), context)
    const { alt, width, height } = node.attributes.kwargs
    const name = alt ?? titleText(node) ?? TITLE.exec(text)?.[1] ?? context.words.diagram
    const svg = svgForPage(drawn, `mermaid-${digest(`${blocks.indexOf(node)} ${text}`, 8)}-`, { name, width, height })
    return withCode ? [code, build.raw(svg)] : svg
  } catch (error) {
    if (!(error instanceof Undrawable)) throw error
    warn(`This diagram is shown as code, because ${showBrackets(error.message)}.`, HINT)
    return [code]
  }
}

function rewritten(text: string, warn: OwnEngineContext['warn']): string {
  const lines = text
    .replace(FRONT_MATTER, '')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && !DESCRIBES.test(line))
  if (lines.some((line) => line.length > LONGEST_LINE)) throw new Undrawable('one of its lines is too long')
  const [kind = ''] = lines[0]?.split(/[\s;]/) ?? []
  const rewrite = KINDS.get(kind)
  if (kind && !rewrite) throw new Undrawable(`the kind "${kind}" cannot be drawn`)
  const leftOut: string[] = []
  const statements = rewrite?.(lines, (statement) => leftOut.push(statement)).filter(Boolean) ?? []
  if (statements.length < 2) throw new Undrawable('it holds nothing to draw')
  for (const statement of leftOut) warn(`This diagram is drawn without "${showBrackets(statement)}".`)
  return statements.join('\n')
}

async function draw(text: string, { node, settings, memory }: OwnEngineContext): Promise<string> {
  const library = await loadLibrary('beautiful-mermaid', settings.root, node.position)
  // The library tells no version, which a key on disk would need.
  return memory.remember(`mermaid\0${text}`, async () => {
    const render = () => library.renderMermaidSVG(text, { padding: 12 })
    let drawn: string | typeof TOO_SLOW
    try {
      drawn = settings.safe ? await withinTime(render) : render()
    } catch (error) {
      throw new Undrawable(`drawing it failed: ${error instanceof Error ? error.message : error}`)
    }
    if (drawn === TOO_SLOW) throw new Undrawable('it takes too long to lay out while the option "safe" is on')
    return drawn
  })
}
