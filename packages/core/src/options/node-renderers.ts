import type { Labels, Node, NodeOf, NodeType } from '../tree/nodes.ts'
import type { Words } from '../words/words.ts'

/** What a function that renders one kind of node can ask for. */
export interface RenderContext {
  /** Renders any node, with the user's template for it if there is one. */
  render(node: Node): string
  renderAll(nodes: readonly Node[], separator?: string): string
  /** What a node holds, rendered and joined in the target's way. */
  content(node: Node): string
  /** The target's own output for a node, with no template or override for the node itself. */
  builtIn(node: Node): string
  /** Makes text safe in the target's format. */
  escape(text: string): string
  /** In the document's language. */
  words: Words
  /** The node's label with this role, rendered. A label that nobody asks for gives a warning. */
  label(node: { labels: Labels }, role: string): string | undefined
  warn(node: Node, code: string, message: string, hint?: string): void
}

export type NodeRenderers<Context = RenderContext> = {
  [Type in NodeType]: (node: NodeOf<Type>, context: Context) => string
}
