import type { AsyncContext } from '../plugins/context.ts'
import type { BlockNode, EngineNode } from '../tree/nodes.ts'

/**
 * Finished output in the target's format, nodes to render, or text to read as Mau, with any nodes `before` it. `null`
 * leaves the block to the target, which shows its text.
 */
export type EngineResult = string | BlockNode[] | { mau: string; before?: BlockNode[] } | null

export interface EngineContext extends AsyncContext {
  node: EngineNode
  /** The name of the target that is being rendered. */
  target: string
  /** The engine blocks of this document, in the order of writing. */
  readonly blocks: readonly EngineNode[]
  /** Gives a warning at the block. */
  warn(message: string, hint?: string): void
}

export type Engine = (text: string, context: EngineContext) => EngineResult | Promise<EngineResult>
