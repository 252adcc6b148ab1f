import { blame, errorAt } from '../diagnostics/diagnostic.ts'
import type { CustomTarget } from '../options/custom-target.ts'
import type { NodeRenderers, RenderContext } from '../options/node-renderers.ts'
import type { Rendering, Target } from '../render/rendering.ts'
import { isHarmless } from '../render/urls.ts'
import { fileSystem } from '../source/file-system.ts'
import type { Labels, Node } from '../tree/nodes.ts'
import { markedLines } from './marked-lines.ts'
import { blocksOf, entryText, inside, neutralNodes, showsTitle, stacked } from './structure.ts'

const SEPARATORS: Partial<Record<Node['type'], string>> = {
  list: '\n',
  raw: '\n',
  'include-raw': '\n',
  table: '\n',
  'table-row': ' | ',
  toc: '\n',
  'toc-item': '\n',
}

export function customTarget(name: string, custom: CustomTarget, root: string): Target {
  const { extension, escape: escapeText = (text) => text } = custom
  const own = Object.entries(custom.nodes ?? {}).filter(([, render]) => render !== undefined)
  const nodes = { ...plainNodes(escapeText), ...Object.fromEntries(own) }
  return {
    name,
    extension,
    nodes: Object.fromEntries(Object.entries(nodes).map(([type, render]) => [type, guarded(name, render as Renderer)])),
    escape: escapeText,
    highlights: custom.highlights === true,
    templatePaths:
      custom.templates === undefined ? [] : [fileSystem?.path.resolve(root, custom.templates) ?? custom.templates],
    content(parent, children, out) {
      if (parent.type === 'list-item' && parent.blocks) {
        return stacked([out.renderAll(parent.content), ...parent.blocks.map((block) => out.render(block))])
      }
      const blocks = blocksOf(parent, children, out)
      if (blocks) return stacked(blocks.map((block) => out.render(block)))
      return parent.type in SEPARATORS ? out.renderAll(children, SEPARATORS[parent.type]) : undefined
    },
  }
}

type Renderer = (node: Node, context: RenderContext) => unknown

function guarded(target: string, render: Renderer) {
  return (node: Node, out: Rendering): string => {
    let output: unknown
    try {
      output = render(node, out)
    } catch (error) {
      throw blame(error, node.position, 'target-failed', `Rendering this "${node.type}" as "${target}"`)
    }
    if (typeof output === 'string') return output
    const message = `The function for "${node.type}" in the target "${target}" must return a string.`
    throw errorAt(node.position, 'target-failed', message)
  }
}

/** Every node as readable text, so that a target need only name those that it cares about. */
function plainNodes(text: (text: string) => string): NodeRenderers<Rendering> {
  const titled = (node: Node & { labels: Labels }, out: Rendering) =>
    stacked([out.label(node, 'title'), inside(node, out)])
  return {
    ...neutralNodes((value) => text(value)),
    verbatim: (node) => text(node.value),
    style: inside,
    'macro-link': (node, out) => {
      const content = inside(node, out)
      const url = isHarmless(node.target, node, out) ? text(node.target) : content
      return content === url ? content : `${content} (${url})`
    },
    'macro-header': inside,
    'macro-footnote': ({ footnote }, out) => (footnote && !out.inCopy ? text(`[${footnote.publicId}]`) : ''),
    'macro-image': (node) => text(node.altText ?? node.uri),
    header: inside,
    toc: titled,
    'toc-item': (node, out) => [entryText(node.header, out), inside(node, out)].filter(Boolean).join('\n'),
    list: (node, out) => (showsTitle(node, out) ? titled(node, out) : inside(node, out)),
    'list-item': (node, out) =>
      (node.checked === undefined ? '' : text(node.checked ? '[x] ' : '[ ] ')) + inside(node, out),
    'horizontal-rule': () => text('---'),
    block: (node, out) => {
      const title = out.label(node, 'title') ?? text(out.heading(node) ?? '')
      return stacked([title, inside(node, out), out.label(node, 'cite')])
    },
    raw: titled,
    source: (node, out) => {
      const notes = markedLines(node, out).map(
        ({ where, marker, explanation = '' }) => `${text(where)} (${marker}) ${explanation}`,
      )
      return stacked([titled(node, out), notes.map((note) => note.trimEnd()).join('\n')])
    },
    'source-line': (node) => text(node.lineContent),
    engine: (node, out) =>
      out.prepared.made.has(node) ? titled(node, out) : stacked([out.label(node, 'title'), text(node.value)]),
    table: titled,
    'table-row': inside,
    footnotes: titled,
    footnote: (node, out) => {
      const title = node.body.type === 'block' ? out.label(node.body, 'title') : undefined
      return `${text(`[${node.publicId}]`)} ${stacked([title, inside(node, out)])}`
    },
    blockgroup: titled,
    'include-image': (node, out) => stacked([text(node.altText ?? node.uri), out.label(node, 'title')]),
    'include-mau': titled,
    'include-raw': titled,
  }
}
