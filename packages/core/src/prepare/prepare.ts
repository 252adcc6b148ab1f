import type { Compilation } from '../document.ts'
import type { Settings } from '../options/settings.ts'
import { Highlighted } from '../render/highlighted.ts'
import type { Prepared, Target } from '../render/rendering.ts'
import type { LabelNode, Node } from '../tree/nodes.ts'
import { highlightAll, highlightingFor } from './highlight/highlight.ts'
import { Inventory } from './inventory.ts'
import type { Services } from './services.ts'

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
  services: Services,
): Promise<Preparation> {
  const { document, reporter, resolved } = compilation
  const inventory = new Inventory().add(document.tree)
  const engines =
    inventory.engines.length > 0
      ? new (await import('./engines/engines.ts')).Engines(compilation, target, settings, services.cache, inventory)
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
  if (work.length > 0) await highlightAll(work, prepared, services, reporter.warn)
  return prepared
}
