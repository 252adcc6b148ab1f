import type { NodeType } from '@mau-js/core'

interface CommonProps {
  args: string[]
  kwargs: Record<string, string>
  tags: string[]
  subtype: string | null
  /** The label `title`, as plain text. */
  title?: string
  /** Each label as HTML, by role. */
  labels: Record<string, string>
}

interface HeaderFields {
  level: number
  internal_id: string
  name: string | null
}

interface FootnoteFields {
  name: string
  public_id: string
  internal_id: string
}

interface Fields {
  source: {
    /** Without its markers. */
    code: string
    /** The highlighted lines, to go inside `<pre><code>`. */
    html: string
    language: string
    classes: string[]
  }
  'source-line': { line_number: string; line_content: string; highlight_style: string | null }
  'source-marker': { value: string }
  text: { value: string }
  verbatim: { value: string }
  style: { style: 'star' | 'underscore' | 'caret' | 'tilde' }
  label: { role: string }
  header: HeaderFields
  list: { ordered: boolean; main_node: boolean; start: number }
  'list-item': { level: number }
  block: { classes: string[] }
  raw: { classes: string[] }
  'raw-line': { value: string }
  engine: { engine: string; classes: string[]; value: string }
  table: { classes: string[] }
  'table-row': { is_header: boolean }
  'table-cell': { is_header: boolean; align: 'left' | 'center' | 'right' | null }
  macro: { name: string }
  'macro-link': { target: string }
  'macro-class': { classes: string[] }
  'macro-image': { uri: string; alt_text: string | null; width: string | null; height: string | null }
  'macro-header': { target_name: string; header: HeaderFields }
  'macro-footnote': { footnote: FootnoteFields }
  'macro-unicode': { value: string }
  'macro-raw': { value: string }
  footnote: FootnoteFields
  'footnotes-item': { footnote: FootnoteFields }
  'toc-item': { header: HeaderFields }
  /** `items` are the positions, in the order of the children. */
  blockgroup: { name: string; items: string[] }
  'blockgroup-item': { position: string }
  include: { ctype: string }
  'include-image': { uri: string; alt_text: string | null; classes: string[] }
  'include-mau': { uri: string }
  'include-raw': { uri: string }
}

/** The props of a component for one type of node, such as `NodeProps<'source'>`. Its content comes as children. */
export type NodeProps<Type extends NodeType> = CommonProps & (Type extends keyof Fields ? Fields[Type] : unknown)
