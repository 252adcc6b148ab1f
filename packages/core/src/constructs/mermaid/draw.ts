import type { Engine, EngineContext } from '../../options/engine.ts'
import { loadLibrary } from '../../prepare/libraries.ts'
import { TOO_SLOW, withinTime } from '../../prepare/time-limit.ts'
import { build } from '../../tree/build.ts'
import { digest } from '../../tree/digest.ts'
import { titleText } from '../../tree/plain-text.ts'
import { showsCode } from '../drawing.ts'
import { classDiagram } from './classes.ts'
import { erDiagram } from './entities.ts'
import { flowchart } from './flowchart.ts'
import { show, unquoted } from './labels.ts'
import { withClearRoutes } from './routes.ts'
import { sequence } from './sequence.ts'
import { stateDiagram } from './state.ts'
import { Undrawable, unreadable } from './statements.ts'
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
const UNSEEN = /%%\{.*?\}%%|^[ \t]*accDescr\s*\{[^}]*\}/gms
const ACCESSIBLE_TITLE = /^[ \t]*accTitle[ \t]*:[ \t]*(\S.*)$/m
const DESCRIBES = /^(?:%%|acc(?:Title|Descr)\s*:)/
const TITLE = /^title(?::\s*|\s+)([^-=\s].*)$/m
/** The patterns that read a statement slow down on a huge one. */
const LONGEST_LINE = 2000

export const mermaidEngine: Engine = async (text, context) => {
  const { node, blocks, warn } = context
  const code = build.source(text, 'mermaid')
  const withCode = showsCode(node)
  try {
    const { statements, title } = rewritten(text, warn)
    const drawn = await draw(statements, context)
    const { alt, width, height } = node.attributes.kwargs
    const name = alt ?? titleText(node) ?? ACCESSIBLE_TITLE.exec(text)?.[1] ?? title ?? context.words.diagram
    const svg = svgForPage(
      drawn,
      `mermaid-${digest(`${blocks.indexOf(node)} ${text}`, 8)}-`,
      { name, width, height },
      title,
    )
    return withCode ? [code, build.raw(svg)] : svg
  } catch (error) {
    if (!(error instanceof Undrawable)) throw error
    warn(`This diagram is shown as code, because ${show(error.message)}.`, HINT)
    return [code]
  }
}

function rewritten(text: string, warn: EngineContext['warn']): { statements: string; title: string | undefined } {
  const lines = text
    .replace(FRONT_MATTER, '')
    .replace(UNSEEN, '')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && !DESCRIBES.test(line))
  if (lines.some((line) => line.length > LONGEST_LINE)) throw new Undrawable('one of its lines is too long')
  const [kind = ''] = lines[0]?.split(/[\s;]/) ?? []
  const rewrite = KINDS.get(kind)
  if (kind && !rewrite) throw new Undrawable(`the kind "${kind}" cannot be drawn`)
  if (lines[0] !== kind && rewrite && rewrite !== flowchart && lines[0] !== `${kind};`) unreadable(lines[0] ?? '')
  const titleLine = rewrite === sequence ? lines.find((line) => TITLE.test(line)) : undefined
  const title = TITLE.exec(titleLine ?? FRONT_MATTER.exec(text)?.[0] ?? '')?.[1]
  const leftOut = new Set<string>()
  const body = lines.filter((line) => line !== titleLine)
  const statements = rewrite?.(body, (what) => leftOut.add(what)).filter(Boolean) ?? []
  if (statements.length < 2) throw new Undrawable('it holds nothing to draw')
  for (const what of leftOut) warn(`This diagram is drawn without ${show(what)}.`)
  return { statements: statements.join('\n'), title: title && unquoted(title) }
}

async function draw(text: string, { node, root, safe, remember }: EngineContext): Promise<string> {
  const library = await loadLibrary('beautiful-mermaid', root, node.position)
  // The library tells no version, which a key on disk would need.
  return remember(`mermaid\0${text}`, async () => {
    const render = () => withClearRoutes(text, (statements) => library.renderMermaidSVG(statements, { padding: 12 }))
    let drawn: string | typeof TOO_SLOW
    try {
      drawn = safe ? await withinTime(render) : render()
    } catch (error) {
      if (error instanceof Undrawable) throw error
      throw new Undrawable(`drawing it failed: ${error instanceof Error ? error.message : error}`)
    }
    if (drawn === TOO_SLOW) throw new Undrawable('it takes too long to lay out while the option "safe" is on')
    return drawn
  })
}
