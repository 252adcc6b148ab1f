import type { Compilation } from '../document.ts'
import type { Settings } from '../options/settings.ts'
import type { Target } from '../render/rendering.ts'
import type { WithFormulas } from '../targets/html/maths.ts'
import type { LabelNode, Node } from '../tree/nodes.ts'
import { highlightSources } from './highlight/highlight.ts'
import { Inventory } from './inventory.ts'
import type { Services } from './services.ts'

export interface Preparation extends WithFormulas {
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
  await engines?.runAll()
  const made: Preparation['made'] = engines?.made ?? new Map()
  const trees = [document.tree, ...[...made.values()].flatMap((result) => (typeof result === 'string' ? [] : result))]

  const inline = target.name === 'html' ? [...resolved.formulas, ...(engines?.formulas ?? [])] : []
  const formulas =
    inline.length > 0 ? await (await import('./maths/maths.ts')).typesetInline(inline, settings.root) : undefined

  const sources = target.highlights ? inventory.sources : []
  const highlighting = await highlightSources(sources, settings, services, reporter.warn)
  return { ...highlighting, made, formulas, trees, labels: inventory.labels }
}
