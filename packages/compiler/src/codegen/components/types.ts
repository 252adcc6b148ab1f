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

/** Only an image that is a file of the project has these. */
interface LocalImageFields {
  /** Its path from the root. */
  file?: string
  /** As the author gave it, else from the file, with its ratio kept. */
  width?: string | null
  height?: string | null
  /** Whether it may wait until it is near the view. */
  lazy?: boolean
}

interface Fields {
  source: {
    /** Without its markers. */
    code: string
    /** The highlighted lines, to go inside `<pre><code>`. */
    html: string
    language: string
    /** Lines count from 1. A style is `default`, `add`, `remove` or another of `highlightStyles`. */
    highlights: { line: number; style: string }[]
    /** `html` is the label that explains the marker. */
    markers: { line: number; value: string; html: string | null }[]
    /** `null` where the lines have no numbers. */
    first_line_number: number | null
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
  'list-item': { level: number; checked?: boolean; entry?: 'file' | 'folder' | 'placeholder' }
  block: { classes: string[] }
  raw: { classes: string[] }
  'raw-line': { value: string }
  engine: { engine: string; classes: string[]; value: string }
  table: { classes: string[] }
  'table-row': { is_header: boolean }
  'table-cell': { is_header: boolean; align: 'left' | 'center' | 'right' | null }
  macro: { name: string; variant?: string; language?: string }
  'macro-link': { target: string }
  'macro-class': { classes: string[] }
  'macro-image': LocalImageFields & {
    uri: string
    alt_text: string | null
    width: string | null
    height: string | null
  }
  'macro-header': { target_name: string; header: HeaderFields }
  'macro-footnote': { footnote: FootnoteFields }
  'macro-unicode': { value: string }
  'macro-raw': { value: string }
  footnote: FootnoteFields
  'footnotes-item': { footnote: FootnoteFields }
  'toc-item': { header: HeaderFields }
  /** `items` are the positions, in the order of the children. */
  blockgroup: { name: string; items: string[]; is_tabs: boolean }
  /** `title` is that of its block. */
  'blockgroup-item': { position: string }
  include: { ctype: string }
  'include-image': LocalImageFields & { uri: string; alt_text: string | null; classes: string[] }
  'include-mau': { uri: string }
  'include-raw': { uri: string }
}

/** The props of a component for one type of node, such as `NodeProps<'source'>`. Its content comes as children. */
export type NodeProps<Type extends NodeType> = CommonProps & (Type extends keyof Fields ? Fields[Type] : unknown)
