import type { Position } from '../source/position.ts'

export type { Position }

/** What an arguments line, an include or a macro said about a node. Shared between nodes: replace, never edit. */
export interface Attributes {
  readonly args: readonly string[]
  readonly kwargs: Readonly<Record<string, string>>
  readonly tags: readonly string[]
  readonly internalTags: readonly string[]
  readonly subtype: string | null
}

export type Labels = Readonly<Record<string, LabelNode>>

interface Base<Type extends string> {
  type: Type
  position: Position
  attributes: Attributes
}

interface Labelled<Type extends string> extends Base<Type> {
  labels: Labels
}

interface Valued<Type extends string> extends Base<Type> {
  value: string
}

interface Phrase<Type extends string> extends Base<Type> {
  content: InlineNode[]
}

export type TextNode = Valued<'text'>
export type VerbatimNode = Valued<'verbatim'>
/** `value` is a code point in hexadecimal. */
export type UnicodeNode = Valued<'macro-unicode'>
export type RawMacroNode = Valued<'macro-raw'>

export interface StyleNode extends Phrase<'style'> {
  style: 'star' | 'underscore' | 'caret' | 'tilde'
}

export interface MacroNode extends Base<'macro'> {
  name: string
  /** The macro as it was typed, shown when nothing renders it. */
  typed: string
  /** The text of `del`, `mark`, `kbd`, `badge`, `br` and `code`. Other macros have only their arguments. */
  content?: InlineNode[]
  /** Of a `badge`. */
  variant?: string
  /** Of a `code`. */
  language?: string
  /** Of a construct's macro: its arguments by the names of the parameters. */
  values?: Readonly<Record<string, string>>
  /** Whether `content` is what a plugin has made of it. */
  transformed?: true
}

/** Something that a document defines and others can refer to, as plain data. */
export interface MauSymbol {
  /** `page`, `metadata`, `header`, `id`, or a plugin's own. */
  kind: string
  name: string
  /** What follows the `#` of a link to it. It is empty for a whole page. */
  id: string
  /** The absolute path of its document. */
  file: string
  data?: unknown
}

export interface LinkNode extends Phrase<'macro-link'> {
  target: string
  /** What a plugin has linked to. The target follows from it once the link has its place. */
  symbol?: MauSymbol
}

export interface ClassNode extends Phrase<'macro-class'> {
  classes: readonly string[]
}

/** What a bundler plugin knows of an image's file. A node has it only while the plugin renders it. */
export interface LocalImage {
  /** From the root. */
  file: string
  size: { width: number; height: number } | undefined
  lazy: boolean
}

export interface InlineImageNode extends Base<'macro-image'> {
  uri: string
  local?: LocalImage | undefined
  altText: string | null
  width: string | null
  height: string | null
}

export interface HeaderLinkNode extends Phrase<'macro-header'> {
  targetName: string
  /** Null until references are resolved. */
  header: HeaderNode | null
}

export interface FootnoteLinkNode extends Base<'macro-footnote'> {
  name: string
  /** Null until references are resolved. */
  footnote: FootnoteNode | null
}

export type InlineNode =
  | TextNode
  | VerbatimNode
  | UnicodeNode
  | RawMacroNode
  | StyleNode
  | MacroNode
  | LinkNode
  | ClassNode
  | InlineImageNode
  | HeaderLinkNode
  | FootnoteLinkNode

export interface DocumentNode extends Base<'document'> {
  content: BlockNode[]
  /** The footnotes that no `<< footnotes` lists. They are shown after the content. */
  closingFootnotes: FootnotesNode | null
}

export interface LabelNode extends Phrase<'label'> {
  role: string
}

export type ParagraphLineNode = Phrase<'paragraph-line'>

export interface ParagraphNode extends Labelled<'paragraph'> {
  content: ParagraphLineNode[]
}

export interface HeaderNode extends Labelled<'header'> {
  level: number
  /** Empty until ids are made, unless the author gave one. */
  internalId: string
  name: string | null
  content: InlineNode[]
}

export interface ListItemNode extends Phrase<'list-item'> {
  level: number
  /** What follows its text in a `[@list]` block. */
  blocks?: BlockNode[]
  /** In `[@tasks]`, if it has a checkbox. */
  checked?: boolean
  /** In a `[@tree]`. */
  entry?: 'file' | 'folder' | 'placeholder'
}

export interface ListNode extends Labelled<'list'> {
  ordered: boolean
  /** False for a list nested in another. */
  mainNode: boolean
  start: number
  content: (ListItemNode | ListNode)[]
}

export type RuleNode = Labelled<'horizontal-rule'>

export interface ContainerNode extends Labelled<'block'> {
  classes: readonly string[]
  content: BlockNode[]
  closingFootnotes: FootnotesNode | null
}

export type RawLineNode = Valued<'raw-line'>

export interface RawNode extends Labelled<'raw'> {
  classes: readonly string[]
  content: RawLineNode[]
}

export type SourceMarkerNode = Valued<'source-marker'>

export interface SourceLineNode extends Base<'source-line'> {
  lineNumber: number
  lineContent: string
  /** In the language `ansi`: the line as it was written. `lineContent` is only its text. */
  withEscapes?: string
  highlightStyle: string | null
  marker: SourceMarkerNode | null
}

/** In HTML: a `<span>` around the offsets `start` to `end` of a line, or some `html` after the line. */
export type Decoration = { line: SourceLineNode } & (
  | { start: number; end: number; attributes: Record<string, string> }
  | { html: string }
)

export interface SourceNode extends Labelled<'source'> {
  language: string
  classes: readonly string[]
  content: SourceLineNode[]
  /** What a live block runs, where a plugin has taken lines out of `content`. */
  allLines?: SourceLineNode[]
  /** A plugin's. Where spans overlap, the earlier is the outer. */
  decorations?: Decoration[]
}

/** A block whose text goes to one of the `engines` when the document is rendered. */
export interface EngineNode extends Labelled<'engine'> {
  engine: string
  classes: readonly string[]
  value: string
  /** What a plugin has a run block show as its code. All of `value` still runs. */
  shown?: SourceNode
}

export interface TableCellNode extends Phrase<'table-cell'> {
  isHeader: boolean
  align: 'left' | 'center' | 'right' | null
}

export interface TableRowNode extends Base<'table-row'> {
  isHeader: boolean
  content: TableCellNode[]
}

/** Every row has the same number of cells, and only the first can be the header. */
export interface TableNode extends Labelled<'table'> {
  classes: readonly string[]
  content: TableRowNode[]
}

/** A footnote's body. It stands where it was written until references are resolved, and then only in lists. */
export interface FootnoteNode extends Base<'footnote'> {
  name: string
  publicId: string
  internalId: string
  /** Whether any `[footnote]` refers to it. */
  mentioned: boolean
  /** The block that was written, with its labels. */
  body: FencedNode
}

export interface FootnotesItemNode extends Base<'footnotes-item'> {
  footnote: FootnoteNode
}

export interface FootnotesNode extends Labelled<'footnotes'> {
  footnotes: FootnotesItemNode[]
}

export interface TocItemNode extends Base<'toc-item'> {
  header: HeaderNode
  entries: TocItemNode[]
}

export interface TocNode extends Labelled<'toc'> {
  plainEntries: HeaderNode[]
  nestedEntries: TocItemNode[]
}

export interface GroupItemNode extends Base<'blockgroup-item'> {
  /** The block's `position=`. */
  slot: string
  block: FencedNode
}

export interface GroupNode extends Labelled<'blockgroup'> {
  name: string
  items: GroupItemNode[]
}

export interface IncludeNode extends Labelled<'include'> {
  ctype: string
}

export interface ImageNode extends Labelled<'include-image'> {
  uri: string
  local?: LocalImage | undefined
  altText: string | null
  classes: readonly string[]
}

export interface MauIncludeNode extends Labelled<'include-mau'> {
  uri: string
  content: BlockNode[]
}

export interface RawIncludeNode extends Labelled<'include-raw'> {
  uri: string
  content: RawLineNode[]
}

/** What a pair of fences can become. */
export type FencedNode = ContainerNode | RawNode | SourceNode | TableNode | EngineNode

export type BlockNode =
  | FencedNode
  | ParagraphNode
  | HeaderNode
  | ListNode
  | RuleNode
  | FootnoteNode
  | FootnotesNode
  | TocNode
  | GroupNode
  | IncludeNode
  | ImageNode
  | MauIncludeNode
  | RawIncludeNode

export type Node =
  | DocumentNode
  | BlockNode
  | InlineNode
  | LabelNode
  | ParagraphLineNode
  | ListItemNode
  | RawLineNode
  | SourceLineNode
  | SourceMarkerNode
  | TableRowNode
  | TableCellNode
  | FootnotesItemNode
  | TocItemNode
  | GroupItemNode

export type NodeType = Node['type']

/** The node of one type: `NodeOf<'header'>`. */
export type NodeOf<Type extends NodeType> = Extract<Node, { type: Type }>
