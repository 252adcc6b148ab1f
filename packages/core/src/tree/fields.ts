import type { Node, NodeOf, NodeType, Position } from './nodes.ts'
import { childrenOf } from './walk.ts'

/** How the nodes inside a node are to be shown: as data for `toData`, rendered for a template. */
export interface ChildReader<Value> {
  /** The children of a node with `content`, `footnotes`, `entries` or `nested_entries`. */
  content(parent: Node, children: readonly Node[]): Value
  list(nodes: readonly Node[]): Value
  one(node: Node | null): Value
  byName(entries: [name: string, node: Node][]): Value
  /** A node that is referred to, and stands elsewhere. */
  reference(node: Node | null): Value
}

export type Field<Value> = Value | string | number | boolean | null | string[]

type FieldTable = {
  [Type in NodeType]: <Value>(node: NodeOf<Type>, read: ChildReader<Value>) => Record<string, Field<Value>>
}

const value = (node: { value: string }) => ({ value: node.value })
const content = <Value>(node: Node & { content: readonly Node[] }, read: ChildReader<Value>) => ({
  content: read.content(node, node.content),
})

/** Each node's own fields, under the names that Python Mau gives them. */
const FIELDS: FieldTable = {
  document: content,
  paragraph: content,
  'paragraph-line': (node, read) => ({ ...content(node, read), labels: read.byName([]) }),
  text: value,
  verbatim: value,
  'macro-unicode': value,
  'macro-raw': value,
  'raw-line': value,
  'source-marker': value,
  style: (node, read) => ({ style: node.style, ...content(node, read) }),
  label: (node, read) => ({ role: node.role, ...content(node, read) }),
  header: (node, read) => ({
    level: node.level,
    internal_id: node.internalId,
    name: node.name,
    ...content(node, read),
  }),
  list: (node, read) => ({
    ordered: node.ordered,
    main_node: node.mainNode,
    start: node.start,
    ...content(node, read),
  }),
  'list-item': (node, read) => ({
    level: node.level,
    ...(node.checked !== undefined && { checked: node.checked }),
    ...(node.entry && { entry: node.entry }),
    content: read.content(node, childrenOf(node)),
  }),
  'horizontal-rule': () => ({}),
  block: (node, read) => ({ classes: [...node.classes], ...content(node, read) }),
  raw: (node, read) => ({ classes: [...node.classes], ...content(node, read) }),
  source: (node, read) => ({ language: node.language, classes: [...node.classes], ...content(node, read) }),
  'source-line': (node, read) => ({
    line_number: String(node.lineNumber),
    line_content: node.withEscapes ?? node.lineContent,
    highlight_style: node.highlightStyle,
    marker: read.one(node.marker),
  }),
  engine: (node, read) => ({
    engine: node.engine,
    classes: [...node.classes],
    value: node.value,
    content: read.content(node, []),
  }),
  table: (node, read) => ({ classes: [...node.classes], ...content(node, read) }),
  'table-row': (node, read) => ({ is_header: node.isHeader, ...content(node, read) }),
  'table-cell': (node, read) => ({ is_header: node.isHeader, align: node.align, ...content(node, read) }),
  macro: (node, read) => ({
    name: node.name,
    ...(node.transformed && { content: read.content(node, node.content ?? []) }),
  }),
  'macro-link': (node, read) => ({ target: node.target, ...content(node, read) }),
  'macro-class': (node, read) => ({ classes: [...node.classes], ...content(node, read) }),
  'macro-image': (node) => ({ uri: node.uri, alt_text: node.altText, width: node.width, height: node.height }),
  'macro-header': (node, read) => ({
    target_name: node.targetName,
    header: read.reference(node.header),
    ...content(node, read),
  }),
  'macro-footnote': (node, read) => ({ footnote: read.reference(node.footnote) }),
  'footnotes-item': (node, read) => ({ footnote: read.reference(node.footnote) }),
  footnote: (node, read) => ({
    name: node.name,
    public_id: node.publicId,
    internal_id: node.internalId,
    content: read.content(node, node.body.type === 'block' ? node.body.content : childrenOf(node)),
  }),
  footnotes: (node, read) => ({ footnotes: read.content(node, node.footnotes) }),
  toc: (node, read) => ({
    plain_entries: read.list(node.plainEntries),
    nested_entries: read.content(node, node.nestedEntries),
  }),
  'toc-item': (node, read) => ({ header: read.reference(node.header), entries: read.content(node, node.entries) }),
  blockgroup: (node, read) => ({ name: node.name, items: read.byName(node.items.map((item) => [item.slot, item])) }),
  'blockgroup-item': (node, read) => ({
    position: node.slot,
    block: read.one(node.block),
    block_data: read.reference(node.block),
  }),
  include: (node) => ({ ctype: node.ctype }),
  'include-image': (node) => ({ uri: node.uri, alt_text: node.altText, classes: [...node.classes] }),
  'include-mau': (node, read) => ({ uri: node.uri, ...content(node, read) }),
  'include-raw': (node, read) => ({ uri: node.uri, ...content(node, read) }),
}

export const NODE_TYPES = Object.keys(FIELDS) as NodeType[]

/** The fields that every node has. */
export function commonFields({ type, attributes }: Node) {
  return {
    _type: type,
    args: [...attributes.args],
    kwargs: Object.fromEntries(Object.entries(attributes.kwargs)),
    tags: [...attributes.tags],
    internal_tags: [...attributes.internalTags],
    subtype: attributes.subtype,
  }
}

export function contextOf(position: Position) {
  return {
    source: position.file,
    start_line: position.line,
    start_column: position.column,
    end_line: position.endLine,
    end_column: position.endColumn,
  }
}

export function ownFields<Value>(node: Node, read: ChildReader<Value>): Record<string, Field<Value>> {
  // The table pairs each type with its own node, which TypeScript cannot follow through an index.
  const fields = (FIELDS[node.type] as (node: Node, read: ChildReader<Value>) => Record<string, Field<Value>>)(
    node,
    read,
  )
  if ('labels' in node) fields.labels = read.byName(Object.entries(node.labels))
  return fields
}

/** What templates and components get of a built-in text macro, beyond the arguments that its data has. */
export function textMacroFields<Value>(node: Node, read: ChildReader<Value>): Record<string, Field<Value>> {
  if (node.type !== 'macro' || !node.content) return {}
  const { variant, language } = node
  return { content: read.content(node, node.content), ...(variant && { variant }), ...(language && { language }) }
}
