import { limitError } from '../options/limits.ts'
import type { Rendering } from '../render/rendering.ts'
import { isHarmless } from '../render/urls.ts'
import { asLinkText } from '../targets/structure.ts'
import { type ChildReader, commonFields, contextOf, ownFields, textMacroFields } from '../tree/fields.ts'
import type { Labels, Node, NodeType } from '../tree/nodes.ts'
import { childrenOf, labelHolderOf } from '../tree/walk.ts'
import { pathOf } from './jinja/access.ts'
import { str } from './jinja/print.ts'
import { join, type Origin } from './jinja/text.ts'
import { type Escaping, fromData, Lazy, marked } from './jinja/values.ts'
import { olderFieldsOf } from './older-fields.ts'

type Fields = Record<string, unknown>
/** Runs a rendering in the state that it needs. */
type Around = (render: () => string) => string

/** What these refer to stands nowhere else, so it is no copy. */
const OWNERS = new Set<NodeType>(['footnotes-item', 'blockgroup-item'])
const LINKS = new Set<NodeType>(['macro-link', 'macro-header'])
/** Formats whose code stands in fences, where an escape would show. */
const FENCED = ['md', 'tex']
// Footnotes that show each other's text could multiply without end.
const DEEPEST_COPY = 3
const COPY_WEIGHT = 10

/** What templates get for the nodes of one rendering. Children are rendered when they are first read, and once. */
export class NodeData {
  readonly #rendering: Rendering
  readonly #escaping: Escaping
  readonly #canRender: (type: NodeType) => boolean
  readonly #copying: Node[] = []
  #copied = 0

  constructor(rendering: Rendering, escaping: Escaping, canRender: (type: NodeType) => boolean) {
    this.#rendering = rendering
    this.#escaping = escaping
    this.#canRender = canRender
  }

  /** `older` adds the fields of Mau 3 and 4. */
  of(node: Node, older: boolean, around: Around = (render) => render()): Fields {
    const rendering = this.#rendering
    const rendered = (render: () => string) =>
      new Lazy(() =>
        marked(
          'markup',
          around(() => rendering.under(node, render)),
          this.#escaping,
        ),
      )
    const child = (inner: Node) =>
      inner.type === 'label' ? (rendering.label(holderOf(node), inner.role) ?? '') : rendering.render(inner)
    const reader: ChildReader<unknown> = {
      content: (_parent, children) => rendered(() => this.#content(node, children)),
      list: (nodes) => rendered(() => rendering.within('inCopy', () => rendering.renderAll(nodes))),
      one: (inner) => rendered(() => (inner ? child(inner) : '')),
      byName: (entries) => Object.fromEntries(entries.map(([name, inner]) => [name, rendered(() => child(inner))])),
      reference: (other) =>
        other &&
        new Lazy(() => fromData(this.of(other, older, this.#aroundReference(node, other, around)), this.#escaping)),
    }
    const fields: Fields = {
      ...commonFields(node),
      ...ownFields(node, reader),
      ...textMacroFields(node, reader),
      ...this.#guardedFields(node),
      _context: new Lazy(() => fromData(contextOf(node.position), this.#escaping)),
    }
    if (node.type === 'footnote') fields.labels = reader.byName(Object.entries(holderOf(node).labels))
    return older ? { ...this.#olderFields(node, fields), ...fields } : fields
  }

  #content(node: Node, children: readonly Node[]): string {
    const rendering = this.#rendering
    const closes = (node.type === 'document' || node.type === 'block') && this.#canRender('footnotes')
    const render = () => rendering.content(node, closes ? childrenOf(node) : children)
    return LINKS.has(node.type) ? asLinkText(node, rendering, render) : render()
  }

  #aroundReference(from: Node, to: Node, outer: Around): Around {
    if (OWNERS.has(from.type)) return outer
    const rendering = this.#rendering
    const { limits } = rendering.settings
    return (render) => {
      if (this.#copying.includes(to) || this.#copying.length >= DEEPEST_COPY) return ''
      this.#copying.push(to)
      const copy = () => rendering.within('inCopy', render)
      const output = to.type === 'header' ? rendering.within('inLink', copy) : copy()
      this.#copying.pop()
      // The headers that links and tables of contents repeat were counted when they were resolved.
      if (to.type === 'footnote') this.#copied += output.length + COPY_WEIGHT
      if (this.#copied > limits.references) throw limitError(from.position, limits, 'references')
      return output
    }
  }

  /** The fields that are more than a plain value: text, code, raw output and URLs. */
  #guardedFields(node: Node): Fields {
    const rendering = this.#rendering
    const { extension } = rendering.target
    const as = (origin: Origin, text: string) => new Lazy(() => marked(origin, text, this.#escaping))
    const code = (text: string, fenced: boolean) => as(fenced && !this.#escaping.strict ? 'template' : 'prose', text)
    switch (node.type) {
      case 'text':
      case 'source-marker':
        return { value: as('prose', node.value) }
      case 'verbatim':
        return { value: code(node.value, extension === 'md') }
      case 'engine':
        return { value: code(node.value, FENCED.includes(extension)) }
      case 'raw-line':
      case 'macro-raw':
        return { value: as('markup', node.value) }
      case 'source-line': {
        const html = extension === 'html' ? rendering.prepared.highlighted.ofLine(node) : undefined
        return {
          line_content: html === undefined ? code(node.lineContent, FENCED.includes(extension)) : as('markup', html),
        }
      }
      case 'macro-link':
        return isHarmless(node.target, node, rendering) ? {} : { target: '' }
      case 'macro-image':
      case 'include-image':
        return isHarmless(node.uri, node, rendering) ? {} : { uri: '' }
      case 'footnote':
        // The same anchor as in our own HTML, so that a template can stand in for one end of the link.
        return extension === 'html' ? { internal_id: rendering.anchors.ofFootnote(node) } : {}
      default:
        return {}
    }
  }

  #olderFields(node: Node, fields: Fields): Fields {
    const read = (name: string, equal: ReturnType<typeof olderFieldsOf>[number][1]) => {
      if (equal === null) {
        const message = `A template reads "${name}" of this "${node.type}", which only Mau 3 and 4 had.`
        this.#rendering.warn(node, 'older-template', message, `Its fields are ${Object.keys(fields).join(', ')}.`)
        return ''
      }
      const data = fromData(fields, this.#escaping)
      return typeof equal === 'string' ? pathOf(data, equal) : join([equal[0], str(pathOf(data, equal[1]))])
    }
    const equals = olderFieldsOf(node.type, 'labels' in fields)
    return Object.fromEntries(equals.map(([name, equal]) => [name, new Lazy(() => read(name, equal))]))
  }
}

function holderOf(node: Node): { labels: Labels } {
  const holder = labelHolderOf(node)
  return 'labels' in holder ? holder : { labels: {} }
}
