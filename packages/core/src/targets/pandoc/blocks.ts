import { type Admonition, admonitionOf } from '../../render/admonition.ts'
import { firstLineNumber } from '../../render/line-numbers.ts'
import type { Rendering } from '../../render/rendering.ts'
import { isHarmless } from '../../render/urls.ts'
import { sizeOf } from '../../tree/attributes.ts'
import type {
  ContainerNode,
  ImageNode,
  InlineImageNode,
  Labels,
  ListItemNode,
  ListNode,
  Node,
  SourceNode,
  TableCellNode,
  TableNode,
} from '../../tree/nodes.ts'
import { markedLines } from '../marked-lines.ts'
import { isOutside } from '../outside-files.ts'
import { looksLikeHtml } from '../raw-html.ts'
import { inside, showsTitle } from '../structure.ts'
import { attributes, attributesOf, element, joined, json, list, SPACE, uniqueId, words } from './elements.ts'
import type { Api } from './version.ts'

const ALIGNMENTS = { left: 'AlignLeft', center: 'AlignCenter', right: 'AlignRight' }
const NO_ATTRIBUTES = attributes()

export const plain = (inlines: string | undefined) => (inlines ? element('Plain', list(inlines)) : '')

function heading(inlines: string): string {
  return element('Div', attributes('', ['title']), list(element('Para', list(element('Strong', list(inlines))))))
}

export function titleOf(node: { labels: Labels }, out: Rendering): string | undefined {
  const title = out.label(node, 'title')
  return title && heading(title)
}

/** Blocks with no element of their own get one only to carry an id or classes. */
export function division(node: Node, out: Rendering, blocks: string, ...classes: string[]): string {
  const own = attributesOf(node, out, classes)
  return own === NO_ATTRIBUTES || blocks === '' ? blocks : element('Div', own, list(blocks))
}

/** Word and most e-readers have no style for a class, but all set a quote apart. */
function admonition(node: ContainerNode, { kind, heading: name }: Admonition, content: string, out: Rendering): string {
  const title = titleOf(node, out) ?? heading(words(name))
  return element('Div', attributesOf(node, out, [kind]), list(element('BlockQuote', list(title, content))))
}

export function block(node: ContainerNode, out: Rendering): string {
  const kind = admonitionOf(node, out.words)
  const content = inside(node, out)
  if (kind) return admonition(node, kind, content, out)
  const summary = out.heading(node)
  const title = titleOf(node, out) ?? (summary && heading(words(summary)))
  if (node.attributes.subtype !== 'quote') return element('Div', attributesOf(node, out), list(title, content))
  const cite = out.label(node, 'cite')
  const quote = element('BlockQuote', list(title, content, cite && element('Para', list(words('— '), cite))))
  return node.classes.length > 0 || node.attributes.kwargs.id ? division(node, out, quote) : quote
}

export function bullets(items: string): string {
  return items && element('BulletList', list(items))
}

export function wholeList(node: ListNode, out: Rendering): string {
  const items = inside(node, out)
  const numbering = list(json(node.start), element('Decimal'), element('Period'))
  const whole = node.ordered ? element('OrderedList', numbering, list(items)) : bullets(items)
  return division(node, out, joined([showsTitle(node, out) ? titleOf(node, out) : undefined, whole]))
}

/** A ballot box at its start is how Pandoc itself keeps a task. */
export function listItem({ content, blocks = [], checked }: ListItemNode, out: Rendering): string {
  const box = checked === undefined ? undefined : words(checked ? '☒ ' : '☐ ')
  const text = joined([box, ...content.map((child) => out.render(child))])
  if (blocks.length === 0) return plain(text)
  return joined([text && element('Para', list(text)), ...blocks.map((child) => out.render(child))])
}

/** Each item is a list of blocks, and a nested list is one more block of the item before it. */
export function listItems(children: readonly Node[], out: Rendering): string {
  const items: string[][] = []
  for (const child of children) {
    const last = child.type === 'list' ? items.at(-1) : undefined
    if (last) last.push(out.render(child))
    else items.push([out.render(child)])
  }
  return joined(items.map((blocks) => list(joined(blocks))))
}

export function source(node: SourceNode, out: Rendering): string {
  const first = firstLineNumber(node, out)
  const classes = [
    node.language === 'text' ? undefined : node.language,
    first === undefined ? undefined : 'numberLines',
  ]
  const own = attributesOf(node, out, classes, first === undefined ? [] : [['startFrom', String(first)]])
  const notes = markedLines(node, out).map(({ where, marker, explanation }) =>
    list(
      plain(joined([words(`${where} (`), marker, words(explanation ? '):' : ')'), explanation && SPACE, explanation])),
    ),
  )
  return joined([titleOf(node, out), element('CodeBlock', own, `"${inside(node, out)}"`), bullets(joined(notes))])
}

/** Pandoc keeps raw output only for the format that it names. What is neither HTML nor TeX is text for all. */
export function raw(type: 'RawBlock' | 'RawInline', text: string): string {
  if (looksLikeHtml(text)) return element(type, json('html'), json(text))
  if (/\\[a-z]/i.test(text)) return element(type, json('tex'), json(text))
  return type === 'RawBlock' ? plain(words(text)) : words(text)
}

const alignmentOf = ({ align }: TableCellNode) => element(align ? ALIGNMENTS[align] : 'AlignDefault')

export function tableCell(node: TableCellNode, out: Rendering): string {
  return list(NO_ATTRIBUTES, alignmentOf(node), '1', '1', list(plain(inside(node, out))))
}

export function table(node: TableNode, out: Rendering): string {
  const caption = list('null', list(plain(out.label(node, 'title'))))
  const [first] = node.content
  const columns = (first?.content ?? []).map((cell) => list(alignmentOf(cell), element('ColWidthDefault')))
  const rows = node.content.map((row) => out.render(row))
  const head = list(NO_ATTRIBUTES, list(first?.isHeader ? rows.shift() : undefined))
  const body = list(NO_ATTRIBUTES, '0', list(), list(joined(rows)))
  const foot = list(NO_ATTRIBUTES, list())
  return element('Table', attributesOf(node, out), caption, list(joined(columns)), head, list(body), foot)
}

export function image(node: InlineImageNode | ImageNode, out: Rendering, caption?: string): string {
  const alt = words(node.altText ?? '')
  // Pandoc reads every image that it packs into a book.
  if (out.settings.safe || !isHarmless(node.uri, node, out) || isOutside(node.uri, node, out)) return caption ?? alt
  const { kwargs } = node.attributes
  const { width, height } = sizeOf(node)
  const size = Object.entries({ width, height }).flatMap(([name, value]) => (value ? [[name, value]] : []))
  if (caption && node.altText) size.push(['alt', node.altText])
  const own = attributes(uniqueId(kwargs.id, out), 'classes' in node ? node.classes : [], size)
  return element('Image', own, list(caption ?? alt), json([node.uri, caption ? 'fig:' : '']))
}

/** Pandoc 2 has no element for a figure: it is an image alone in a paragraph, with the title "fig:". */
export function figure(node: ImageNode, out: Rendering, api: Api): string {
  const caption = out.label(node, 'title') || undefined
  if (!caption || api === 22) return element('Para', list(image(node, out, caption)))
  return element('Figure', NO_ATTRIBUTES, list('null', list(plain(caption))), list(plain(image(node, out))))
}
