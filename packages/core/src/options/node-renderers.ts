import type { BlockNode, Labels, Node, NodeOf, NodeType } from '../tree/nodes.ts'
import type { Words } from '../words/words.ts'

/** A source block or a `[code]`, for a format that lays code out by itself. */
export interface Code {
  /** The HTML of each line, with Pygments' classes. Nothing where the line is not highlighted. */
  lines: (string | undefined)[]
  /** Nothing if the lines are not numbered. */
  firstLineNumber: number | undefined
  /** The rendered label of each marker that has one. */
  explanations: Map<string, string>
}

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
  /** What heads a block that has no title, such as "Warning" or "Details", as plain text. */
  heading(node: NodeOf<'block'>): string | undefined
  code(node: NodeOf<'source' | 'macro'>): Code
  /** What an engine made of a block: nodes, or finished output. Nothing where the target shows its text. */
  made(node: NodeOf<'engine'>): string | BlockNode[] | undefined
  warn(node: Node, code: string, message: string, hint?: string): void
}

export type NodeRenderers<Context = RenderContext> = {
  [Type in NodeType]: (node: NodeOf<Type>, context: Context) => string
}

/** Functions for some types of nodes. One that gives nothing leaves the node to the target. */
export type Renderers = { [Type in NodeType]?: (node: NodeOf<Type>, context: RenderContext) => string | undefined }
