import type { Compilation } from '../document.ts'
import type { Settings } from '../options/settings.ts'
import { Highlighted } from '../render/highlighted.ts'
import type { Prepared, Target } from '../render/rendering.ts'
import type { LabelNode, Node, SourceNode } from '../tree/nodes.ts'
import type { ResultCache } from './cache.ts'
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
  settings: Settings,
  cache: ResultCache,
): Promise<Preparation> {
  const { document, reporter, resolved } = compilation
  const inventory = new Inventory().add(document.tree)
  for (const snippet of resolved.snippets) inventory.sources.push(snippet)
  const engines =
    inventory.engines.length > 0
      ? new (await import('./engines/engines.ts')).Engines(compilation, target, settings, cache, inventory)
      : undefined
  const trees: Node[] = [document.tree]
  if (engines) {
    await engines.runAll()
    for (const result of engines.made.values())
      if (typeof result !== 'string') for (const node of result) trees.push(node)
  }

  const inline = engines ? [...resolved.formulas, ...engines.formulas] : resolved.formulas
  const formulas =
    inline.length > 0 && target.name === 'html'
      ? await (await import('./maths/maths.ts')).typesetInline(inline, settings.root)
      : undefined

  const made = engines?.made ?? new Map()
  const prepared = {
    highlighted: new Highlighted(),
    colours: new Map(),
    made,
    formulas,
    trees,
    labels: inventory.labels,
  }
  const work = target.highlights ? highlightingFor(inventory.sources, settings) : []
  if (work.length > 0) await highlightAll(work, prepared, cache, reporter.warn)
  const decorated = target.highlights ? inventory.sources.filter(isDecorated) : []
  if (decorated.length > 0) {
    const { decorate } = await import('./code/decorate.ts')
    decorate(decorated, prepared.highlighted, settings.safe, reporter.warn)
  }
  return prepared
}

function isDecorated({ language, attributes: { kwargs } }: SourceNode): boolean {
  return language === 'ansi' || (kwargs.mark ?? kwargs.ins ?? kwargs.del) !== undefined
}
