import type { PluginContext } from '../plugins/context.ts'
import type { DocumentNode, Position } from '../tree/nodes.ts'

/** Changes the tree in place, or returns another. It runs before ids are made and references resolved. */
// biome-ignore lint/suspicious/noConfusingVoidType: a filter need not return anything
export type Filter = (tree: DocumentNode, context: FilterContext) => DocumentNode | void

export interface FilterContext extends PluginContext {
  warn(node: { position: Position }, message: string, hint?: string): void
}
