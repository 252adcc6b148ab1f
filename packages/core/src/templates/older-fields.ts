import type { NodeType } from '../tree/nodes.ts'

/** The path to a field's equal, after any text that goes before it. `null` is for a field with no equal. */
type Equal = string | [before: string, path: string] | null

const FOOTNOTE: Record<string, Equal> = {
  content: 'footnote.content',
  number: 'footnote.public_id',
  reference_anchor: ['ref-footnote-', 'footnote.internal_id'],
  content_anchor: ['cnt-footnote-', 'footnote.internal_id'],
  refanchor: ['ref-footnote-', 'footnote.internal_id'],
  defanchor: ['cnt-footnote-', 'footnote.internal_id'],
}

/** What templates for Mau 3 and 4 read. */
const OLDER_FIELDS: Partial<Record<NodeType, Record<string, Equal>>> = {
  block: { blocktype: 'subtype', secondary_content: 'labels.cite', engine: null, preprocessor: null },
  blockgroup: { group_name: 'name', group: 'items' },
  footnotes: { entries: 'footnotes' },
  'footnotes-item': FOOTNOTE,
  header: { value: 'content', anchor: 'internal_id' },
  include: { content_type: 'ctype' },
  list: { items: 'content' },
  'macro-footnote': FOOTNOTE,
  'macro-link': { text: 'content' },
  source: { code: null, callouts: null, markers: null, highlights: null, delimiter: null },
  'source-marker': { marker: 'value' },
  style: { value: 'style' },
  toc: { entries: 'nested_entries' },
  'toc-item': { value: 'header.content', anchor: 'header.internal_id', children: 'entries' },
}

export function olderFieldsOf(type: NodeType, hasLabels: boolean): [name: string, equal: Equal][] {
  return Object.entries({ ...(hasLabels && { title: 'labels.title' }), ...OLDER_FIELDS[type] })
}
