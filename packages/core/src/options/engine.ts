import type { BlockNode, EngineNode } from '../tree/nodes.ts'

/** Finished output in the target's format, nodes to render, or text to read as Mau. */
export type EngineResult = string | BlockNode[] | { mau: string }

export interface EngineContext {
  node: EngineNode
  /** The name of the target that is being rendered. */
  target: string
  /** Gives a warning at the block. */
  warn(message: string, hint?: string): void
}

export type Engine = (text: string, context: EngineContext) => EngineResult | Promise<EngineResult>
