import type { Rendering } from '../../render/rendering.ts'
import { classListOf } from '../../tree/attributes.ts'
import type { Node } from '../../tree/nodes.ts'

// Every node is rendered as the JSON of any number of Pandoc's elements, with commas between them.

export const SPACE = '{"t":"Space"}'

export const json = (value: unknown): string => JSON.stringify(value)

export function joined(elements: readonly (string | undefined)[]): string {
  return elements.filter(Boolean).join(',')
}

export function list(...elements: (string | undefined)[]): string {
  return `[${joined(elements)}]`
}

/** Each field is JSON already. */
export function element(type: string, ...fields: string[]): string {
  if (fields.length === 0) return `{"t":"${type}"}`
  return `{"t":"${type}","c":${fields.length === 1 ? fields[0] : `[${fields.join(',')}]`}}`
}

export function words(text: string): string {
  const parts = text.match(/[ \t\n\r]+|[^ \t\n\r]+/g) ?? []
  return joined(parts.map((part) => (/^[ \t\n\r]/.test(part) ? SPACE : element('Str', json(part)))))
}

export function attributes(id = '', classes: readonly (string | null | undefined)[] = [], pairs: string[][] = []) {
  return json([id, [...new Set(classes)].filter(Boolean), pairs])
}

/** An id may be in the document only once, though a group can be shown twice. */
export function uniqueId(id: string | undefined, out: Rendering): string {
  return id && out.anchors.claim(id) ? id : ''
}

/** A node's `id=` and its classes, as the HTML has them, so that a filter can find it. */
export function attributesOf(node: Node, out: Rendering, own: (string | undefined)[] = [], pairs?: string[][]): string {
  const { kwargs, subtype } = node.attributes
  const classes = classListOf(node)
  const id = node.type === 'header' ? node.internalId : kwargs.id
  return attributes(uniqueId(id, out), [...own, subtype, ...classes], pairs)
}

function metaValue(value: unknown): string {
  if (typeof value === 'boolean') return element('MetaBool', json(value))
  if (Array.isArray(value)) return element('MetaList', list(...value.map(metaValue)))
  if (value instanceof Date) return metaValue(value.toJSON())
  if (typeof value === 'object' && value !== null) return element('MetaMap', metaMap(value))
  return element('MetaInlines', list(words(String(value ?? ''))))
}

export function metaMap(values: object): string {
  return `{${joined(Object.entries(values).map(([key, value]) => `${json(key)}:${metaValue(value)}`))}}`
}
