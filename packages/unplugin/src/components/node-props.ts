import type { Node } from '@mau-js/core'
import type { Rendering } from '@mau-js/core/internal/compiler'
import { type ChildReader, ownFields, plainText } from '@mau-js/core/internal/tree'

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
  const title = 'labels' in node && node.labels.title ? plainText(node.labels.title.content) : undefined
  const common = Object.entries({ args, kwargs: { ...kwargs }, tags, subtype, labels, title })
  return {
    ...fieldsOf(node),
    ...Object.fromEntries(common.filter(([, value]) => value && Object.keys(value).length > 0)),
  }
}

function fieldsOf(node: Node): Props {
  const { labels: _, ...fields } = ownFields(node, WITHOUT_CHILDREN)
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}
