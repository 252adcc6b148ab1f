import type { RenderContext } from '../options/node-renderers.ts'
import type { BlockNode, InlineNode, MauSymbol, Node, Position } from '../tree/nodes.ts'
import type { Words } from '../words/words.ts'
import type { AsyncContext, PluginContext } from './context.ts'

/** What `@name` stands for among a node's arguments. */
export interface Alias {
  /** Default named values. */
  args?: Record<string, string | number | boolean>
  /** Names for the leading unnamed values. */
  names?: string[]
  /** The default subtype. */
  subtype?: string
}

export interface Parameter {
  description?: string
  required?: boolean
  /** It is given only as `name=value`. The others take the unnamed values in order. */
  named?: boolean
  /** All the values that it may have. */
  values?: readonly string[]
  /** Its value names a symbol of this kind, as `NAME` or `./page.mau#NAME`. */
  refersTo?: string | readonly string[]
  /** What else its value is, for the editor. The last four give the node a name that its document can use. */
  is?: 'path' | 'url' | 'language' | 'region' | 'id' | 'footnote' | 'group' | 'chain'
  /** In a macro: its value is read as Mau, and is the call's `content`. */
  markup?: boolean
}

export type Args = Readonly<Record<string, string | undefined>>

/** A symbol as a plugin declares it. Without an `id`, a link to it leads to the top of its page. */
export type DeclaredSymbol = Pick<MauSymbol, 'kind' | 'name' | 'data'> & { id?: string; position?: Position }

/** One use of a construct in a document. */
export interface Call<Content = Node[] | string, Own = Node> {
  node: Own
  /** By the names of the parameters, with any other named arguments. */
  args: Args
  content: Content
}

export interface TransformCall<Content> extends Call<Content>, AsyncContext {
  /** The label `. Title` before the call. If it is never read, it stands above the result. */
  readonly title: InlineNode[] | undefined
  /** For each parameter with `refersTo`, the symbols that it names: never none, and this page's own first. */
  referents: Readonly<Record<string, MauSymbol[]>>
  warn(message: string, hint?: string): void
}

/** A string is plain text. */
type Result<Made> = Made | string | readonly (Made | string)[]

interface Definition<Content, Own, Made> {
  description?: string
  parameters?: Record<string, Parameter>
  /** The tags that mean something to it, each with its description. */
  tags?: Record<string, string>
  /** It takes any other argument too, so only a slip in a known name is warned of. */
  takesOthers?: boolean
  /** It shows nothing where it has no `render`, and that is no cause for a warning. */
  invisible?: boolean
  /** What the call defines, for the index. */
  symbols?(call: Call<Content, Own> & PluginContext): DeclaredSymbol[]
  /** Reshapes the call's own node while the document is parsed. */
  parse?(call: Call<Content, Own> & PluginContext): Own
  /** Gives the nodes that the call stands for. */
  transform?(call: TransformCall<Content>): Result<Made> | Promise<Result<Made>>
  /** By target: the call's output there, in place of `transform`. Nothing leaves the node to the target. */
  render?: Record<string, (node: Own, context: RenderContext, args: Args) => string | undefined>
}

type Of<Type extends Node['type']> = Extract<Node, { type: Type }>

interface Block<Content, Own> extends Definition<Content, Own, BlockNode | InlineNode> {
  /** `[@NAME, arguments]` before a block. */
  kind: 'block'
  /** What `@NAME` stands for, if not for the subtype NAME. */
  alias?: Alias
}

/** On a paragraph or a list, it is short for a block around that. */
export interface NodesBlock extends Block<BlockNode[], Of<'block'>> {
  content?: 'nodes' | undefined
  /** What heads a block that has no title, in every target. */
  heading?(node: Of<'block'>, words: Words): string
}

/** Without `transform`, the text goes to the engine of the same name. */
export interface TextBlock extends Block<string, Of<'engine'>> {
  content: 'text'
  /** For a target that can only show the text as code. Default: the construct's name. */
  language?: string
}

/**
 * One list, in which whatever follows an item belongs to it. An `outline` may also be indented names, and
 * `list-or-nodes` stays a block unless it starts with an item.
 */
export interface ListBlock extends Block<Node[], Of<'list' | 'block'>> {
  content: 'list' | 'outline' | 'list-or-nodes'
}

/** Rows, with `|` between their cells. */
export interface TableBlock extends Block<Of<'table-row'>[], Of<'table'>> {
  content: 'table'
}

export interface Macro extends Definition<InlineNode[], Of<'macro'>, InlineNode> {
  /** `[NAME](arguments)`. */
  kind: 'macro'
  /** The first parameter takes all that stands in the parentheses, commas too, as Mau or as plain text. */
  content?: 'nodes' | 'text'
  /** What stands before and after its content in plain text. */
  marks?: readonly [before: string, after: string]
}

export interface Include extends Definition<undefined, Of<'include'>, BlockNode | InlineNode> {
  /** `<< NAME:arguments`. */
  kind: 'include'
  content?: undefined
}

export type Construct = NodesBlock | TextBlock | ListBlock | TableBlock | Macro | Include

/** A construct, as the registry has it. */
export type ConstructDefinition = Construct & {
  name: string
  /** The plugin's name. Nothing for a built-in. */
  plugin: string | undefined
  parameters: Record<string, Parameter>
  /** The parameters that unnamed values fill, in order. */
  positional: string[]
}
