import type { Compilation } from '../document.ts'
import { Highlighted } from '../render/highlighted.ts'
import type { Prepared, Target } from '../render/rendering.ts'
import type { LabelNode, Node, SourceNode } from '../tree/nodes.ts'
import type { Tools } from './engines/call.ts'
import { highlightAll, highlightingFor } from './highlight/highlight.ts'
import { Inventory } from './inventory.ts'

export interface Preparation extends Prepared {
  /** The document's tree, and the nodes that engines made. */
  trees: Node[]
  labels: LabelNode[]
}

/** The slow, asynchronous work that a target needs before it can render. */
export async function prepare(
  compilation: Compilation,
  target: Target,
  tools: Tools,
  onlyEngines: boolean,
): Promise<Preparation> {
  const { document, reporter, resolved } = compilation
  const { settings, cache } = tools
  const inventory = new Inventory().add(document.tree)
  for (const snippet of resolved.snippets) inventory.sources.push(snippet)
  const engines =
    inventory.engines.length > 0 && !target.asWritten
      ? new (await import('./engines/engines.ts')).Engines(compilation, target.name, tools, inventory)
      : undefined
  const trees: Node[] = [document.tree]
  if (engines) {
    await engines.runAll()
    for (const result of engines.made.values())
      if (typeof result !== 'string') for (const node of result) trees.push(node)
  }
  const made = engines?.made ?? new Map()
  const { labels } = inventory
  const prepared: Preparation = { highlighted: new Highlighted(), colours: new Map(), made, trees, labels }
  if (onlyEngines) return prepared

  const inline = engines ? [...resolved.formulas, ...engines.formulas] : resolved.formulas
  if (inline.length > 0 && target.name === 'html')
    prepared.formulas = await (await import('./maths.ts')).typesetInline(inline, settings.root)
  const work = target.highlights ? highlightingFor(inventory.sources, settings) : []
  if (work.length > 0) await highlightAll(work, prepared, cache, reporter.warn)
  const decorated = target.highlights ? inventory.sources.filter(isDecorated) : []
  if (decorated.length > 0) {
    const { decorate } = await import('./code/decorate.ts')
    decorate(decorated, prepared.highlighted, settings.safe, reporter.warn)
  }
  return prepared
}

function isDecorated({ language, decorations, attributes: { kwargs } }: SourceNode): boolean {
  return language === 'ansi' || (decorations ?? kwargs.mark ?? kwargs.ins ?? kwargs.del) !== undefined
}
