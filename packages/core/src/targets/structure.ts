import type { NodeRenderers } from '../options/node-renderers.ts'
import type { Rendering } from '../render/rendering.ts'
import { unrenderedInclude, unrenderedMacro } from '../render/unrendered.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type { EngineNode, GroupItemNode, InlineNode, ListNode, MacroNode, Node } from '../tree/nodes.ts'
import { characterOf } from '../tree/plain-text.ts'
import { childrenOf } from '../tree/walk.ts'
import { isTabs } from './html/tabs.ts'

/** A node's children, joined in the target's way. */
export function inside(node: Node, out: Rendering): string {
  return out.content(node, childrenOf(node))
}

/** The TeX of `[math](…)`. */
export function formulaOf({ name, attributes, values }: MacroNode): string | undefined {
  return name === 'math' && !values ? attributes.args[0] : undefined
}

/** Only the list of a construct shows its title. */
export function showsTitle(list: ListNode, { settings }: Rendering): boolean {
  return settings.registry.tagged(list) !== undefined
}

/** The language in which the text of a block is shown, where no engine has made anything of it. */
export function languageOf({ engine }: EngineNode, { settings }: Rendering): string {
  const construct = settings.registry.block.get(engine)
  return (construct?.content === 'text' && construct.language) || engine
}

/** The nodes that look the same in every format, once it is known how the format writes text. */
export function neutralNodes(text: (text: string, node: Node, out: Rendering) => string) {
  return {
    document: inside,
    paragraph: inside,
    'paragraph-line': inside,
    label: inside,
    text: (node, out) => text(node.value, node, out),
    'macro-unicode': (node, out) => text(characterOf(node), node, out),
    macro(node, out) {
      if (!node.content) return text(formulaOf(node) ?? unrenderedMacro(node, out), node, out)
      const [before = '', after = ''] = out.settings.registry.macro.get(node.name)?.marks ?? []
      return (before && text(before, node, out)) + inside(node, out) + (after && text(after, node, out))
    },
    'macro-class': inside,
    'macro-raw': (node) => node.value,
    'raw-line': (node) => node.value,
    'source-marker': (node, out) => text(node.value, node, out),
    'table-cell': inside,
    'footnotes-item': (node, out) => out.render(node.footnote),
    'blockgroup-item': (node, out) => out.render(node.block),
    include: unrenderedInclude,
  } satisfies Partial<NodeRenderers<Rendering>>
}

const HOLDS_BLOCKS = new Set(['document', 'block', 'include-mau', 'blockgroup', 'footnotes', 'footnote', 'engine'])

/** The blocks that a node holds, or nothing if it holds something else. Those of an engine are what it made. */
export function blocksOf(parent: Node, children: readonly Node[], out: Rendering): readonly Node[] | undefined {
  if (parent.type === 'blockgroup' && isTabs(parent)) return parent.items.flatMap(withTabName)
  if (parent.type !== 'engine') return HOLDS_BLOCKS.has(parent.type) ? children : undefined
  const made = out.prepared.made.get(parent)
  return typeof made === 'string' ? undefined : made
}

/** Where tabs stand one below the other, one that has no title is headed by its name. */
function withTabName(item: GroupItemNode): Node[] {
  if (item.block.labels.title) return [item]
  const plain = { position: item.position, attributes: NO_ATTRIBUTES }
  const name: InlineNode = {
    type: 'style',
    ...plain,
    style: 'star',
    content: [{ type: 'text', ...plain, value: item.slot }],
  }
  return [
    {
      type: 'paragraph',
      ...plain,
      labels: NO_LABELS,
      content: [{ type: 'paragraph-line', ...plain, content: [name] }],
    },
    item,
  ]
}

/** With an empty line between them. */
export function stacked(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n')
}

/** Renders a link's content: further links in it are only their text, and a header's own text is a copy. */
export function asLinkText(link: Node, out: Rendering, render: () => string): string {
  const copied = link.type === 'macro-header' && link.content === link.header?.content
  const linked = () => out.within('inLink', render)
  return copied ? out.within('inCopy', linked) : linked()
}

export function linkText(link: Node, out: Rendering): string {
  return asLinkText(link, out, () => inside(link, out))
}

/** A header's content as the text of a link to it. */
export function entryText(header: Node, out: Rendering): string {
  return out.within('inCopy', () => linkText(header, out))
}
