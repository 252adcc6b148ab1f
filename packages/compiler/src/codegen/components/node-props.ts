import type { Node, NodeOf } from '@mau-js/core'
import type { Rendering } from '@mau-js/core/internal/pipeline'
import {
  type ChildReader,
  firstLineNumber,
  isTabs,
  markerRole,
  ownFields,
  plainText,
  shownSizeOf,
  textMacroFields,
} from '@mau-js/core/internal/tree'

export type Props = Record<string, unknown>

/** Nodes inside a node are the component's children, and no prop. */
const WITHOUT_CHILDREN: ChildReader<unknown> = {
  content: () => undefined,
  list: () => undefined,
  one: () => undefined,
  byName: (entries) => entries.map(([name]) => name),
  reference: (node) => node && fieldsOf(node),
}

/** A node's fields under the names that templates know. Empty ones are left for the runtime to fill in. */
export function propsOfNode(node: Node, rendering: Rendering): Props {
  const { args, kwargs, tags, subtype } = node.attributes
  const roles = 'labels' in node ? Object.keys(node.labels) : []
  const labels = 'labels' in node ? Object.fromEntries(roles.map((role) => [role, rendering.label(node, role)])) : {}
  const titled = node.type === 'blockgroup-item' ? node.block : node
  const title = 'labels' in titled && titled.labels.title ? plainText(titled.labels.title.content) : undefined
  const common = Object.entries({ args, kwargs: { ...kwargs }, tags, subtype, labels, title })
  return {
    ...fieldsOf(node),
    ...(node.type === 'source' && lineProps(node, labels, rendering)),
    ...(node.type === 'blockgroup' && { is_tabs: isTabs(node) }),
    ...('local' in node && node.local && { file: node.local.file, ...sizeProps(node) }),
    ...Object.fromEntries(common.filter(([, value]) => value && Object.keys(value).length > 0)),
  }
}

/** What `html` shows beside the code, for a component that has a highlighter of its own. */
function lineProps(node: NodeOf<'source'>, labels: Record<string, string | undefined>, rendering: Rendering): Props {
  const highlights = node.content.flatMap(({ highlightStyle: style }, at) =>
    style === null ? [] : { line: at + 1, style },
  )
  const markers = node.content.flatMap(({ marker }, at) =>
    marker ? { line: at + 1, value: marker.value, html: labels[markerRole(marker.value)] ?? null } : [],
  )
  const first = firstLineNumber(node, rendering)
  return {
    ...(highlights.length > 0 && { highlights }),
    ...(markers.length > 0 && { markers }),
    ...(first !== undefined && { first_line_number: first }),
  }
}

function sizeProps(image: NodeOf<'macro-image' | 'include-image'>): Props {
  const { width = null, height = null } = shownSizeOf(image)
  return { width, height, lazy: image.local?.lazy }
}

function fieldsOf(node: Node): Props {
  const { labels: _, ...fields } = { ...ownFields(node, WITHOUT_CHILDREN), ...textMacroFields(node, WITHOUT_CHILDREN) }
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}
