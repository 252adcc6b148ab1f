import type { Compilation } from '../document.ts'
import type { Settings } from '../options/settings.ts'
import type { Prepared, Target } from '../render/rendering.ts'
import type { LabelNode, Node } from '../tree/nodes.ts'
import { highlightSources } from './highlight/highlight.ts'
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
  const { document, reporter } = compilation
  const inventory = new Inventory().add(document.tree)
  const sources = target.highlights ? inventory.sources : []
  const highlighting = await highlightSources(sources, settings, services, reporter.warn)
  return { ...highlighting, made: new Map(), trees: [document.tree], labels: inventory.labels }
}
