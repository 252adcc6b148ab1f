import { type Admonition, admonitionOf } from '../../render/admonition.ts'
import type { Rendering } from '../../render/rendering.ts'
import type {
  ContainerNode,
  FootnoteNode,
  HeaderNode,
  Labels,
  ListItemNode,
  Node,
  SourceNode,
  TableNode,
} from '../../tree/nodes.ts'
import { escapeHtml } from '../html/escape.ts'
import { markedLines } from '../marked-lines.ts'
import { isStranded } from '../stranded-footnotes.ts'
import { inside, stacked } from '../structure.ts'
import { asLine, codeBlock, escapeMarkdown, nested, prefixed, quoting, trimmed } from './escape.ts'
import { phrase, strong } from './inline.ts'
import { keepsOurId, labelOf, linkedIdOf, slugOf } from './names.ts'

const ALERTS = new Set(['note', 'tip', 'important', 'warning', 'caution'])
const ITEM = /^ *(?:-|\d+\.)(?: |$)/m
const RULES = { left: ':--', center: ':-:', right: '--:' }

/** Two lists in a row would be read as one, so a comment parts them. */
export function joinBlocks(blocks: readonly (string | undefined)[]): string {
  const parts: string[] = []
  for (const block of blocks) {
    if (!block) continue
    const previous = parts.at(-1) ?? ''
    const lastLine = previous.slice(previous.lastIndexOf('\n') + 1)
    if (ITEM.exec(block)?.index === 0 && ITEM.test(lastLine)) parts.push('<!-- -->')
    parts.push(block)
  }
  return stacked(parts)
}

export function titled(node: { labels: Labels }, out: Rendering, ...parts: (string | undefined)[]): string {
  const title = out.label(node, 'title')
  return joinBlocks([title && strong(title), ...parts])
}

function anchorFor(id: string | undefined, out: Rendering): string {
  return id && out.anchors.claim(id) ? `<a id="${escapeHtml(id)}"></a>` : ''
}

export function anchored(node: Node, out: Rendering): string {
  return stacked([anchorFor(linkedIdOf(node, out), out), out.render(node)])
}

export function header(node: HeaderNode, out: Rendering): string {
  const { internalId } = node
  const text = trimmed(inside(node, out)).replace(/#$/, '\\#')
  const anchor = keepsOurId(node) && internalId !== slugOf(node, out) ? anchorFor(internalId, out) : ''
  return `${'#'.repeat(Math.min(node.level, 6))} ${anchor}${text}`
}

/** A nested list is indented as far as the text of the item before it. */
export function listItems(parent: Node, children: readonly Node[], out: Rendering): string {
  let number = parent.type === 'list' && parent.ordered ? Math.max(0, parent.start) : undefined
  let indent = ''
  let afterBlocks = false
  const items = children.map((child) => {
    // A table or HTML at the end of an item would take in the line after it.
    const gap = afterBlocks ? '\n' : ''
    afterBlocks = child.type === 'list-item' && Boolean(child.blocks?.length)
    if (child.type === 'list') return gap + prefixed(out.render(child), indent, indent)
    const marker = number === undefined ? '- ' : `${number++}. `
    indent = ' '.repeat(marker.length)
    return gap + prefixed(out.render(child), marker, indent)
  })
  return items.join('\n')
}

export function listItem(node: ListItemNode, out: Rendering): string {
  const content = node.blocks ? inside(node, out) : asLine(inside(node, out))
  return node.checked === undefined ? content : `[${node.checked ? 'x' : ' '}] ${content}`
}

export function itemContent({ content, blocks }: ListItemNode, out: Rendering): string {
  const text = phrase(content, out)
  return blocks ? nested(out, () => joinBlocks([asLine(text), ...blocks.map((child) => anchored(child, out))])) : text
}

export function block(node: ContainerNode, out: Rendering): string {
  const kind = admonitionOf(node, out.words)
  if (!kind && node.attributes.subtype !== 'quote') {
    const heading = node.labels.title ? undefined : out.heading(node)
    return titled(node, out, heading && strong(escapeMarkdown(heading)), inside(node, out))
  }

  const content = nested(out, () => inside(node, out))
  if (kind) return admonition(node, kind, content, out)
  const cite = out.label(node, 'cite')
  return prefixed(titled(node, out, content, cite && `— ${cite}`), '> ', '> ')
}

function admonition(node: ContainerNode, { kind, heading }: Admonition, content: string, out: Rendering): string {
  // GitHub knows five alerts, heads each with its name, and shows none inside another block.
  const alert = ALERTS.has(kind.toLowerCase()) && quoting(out).depth === 0
  const named = alert && heading.toLowerCase() === kind.toLowerCase()
  const title = out.label(node, 'title') ?? (named ? '' : escapeMarkdown(heading))
  const text = stacked([title && strong(title), content])
  return prefixed(alert ? `[!${kind.toUpperCase()}]\n${text}` : text, '> ', '> ')
}

export function source(node: SourceNode, out: Rendering): string {
  const notes = markedLines(node, out).map(
    ({ where, marker, explanation }) => `- ${where} (${marker})${explanation ? `: ${explanation}` : ''}`,
  )
  return titled(node, out, codeBlock(node.language, inside(node, out)), notes.join('\n'))
}

export function tableRow(cells: readonly string[]): string {
  return `| ${cells.join(' | ')} |`
}

/** A table must have a header, so one that has none gets an empty one. */
export function tableRows({ content: rows }: TableNode, out: Rendering): string {
  const [first] = rows
  if (!first) return ''
  const lines = rows.map((row) => out.render(row))
  const head = first.isHeader ? lines.shift() : tableRow(first.content.map(() => ''))
  return [head, tableRow(first.content.map(({ align }) => (align ? RULES[align] : '---'))), ...lines].join('\n')
}

export function footnote(node: FootnoteNode, out: Rendering): string {
  const label = labelOf(node, out)
  if (!out.anchors.claim(`^${label}`)) return ''
  const content = node.body.type === 'block' ? titled(node.body, out, inside(node, out)) : inside(node, out)
  const definition = node.mentioned ? prefixed(content, `[^${label}]: `, '    ') : ''
  if (!isStranded(node, out)) return definition
  return stacked([`<sup>${escapeMarkdown(node.publicId)}</sup>`, content, definition])
}
