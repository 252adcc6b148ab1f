import { type Admonition, admonitionOf } from '../../render/admonition.ts'
import type { Rendering } from '../../render/rendering.ts'
import type {
  ContainerNode,
  HeaderNode,
  ImageNode,
  Labels,
  ListItemNode,
  ListNode,
  Node,
  TocItemNode,
} from '../../tree/nodes.ts'
import { plainText } from '../../tree/plain-text.ts'
import { perRendering } from '../per-rendering.ts'
import { entryText, inside, showsTitle, stacked } from '../structure.ts'
import { escapeTex, labelOf } from './escape.ts'
import { inNote, withNotesAfter } from './footnotes.ts'
import { image, prose } from './inline.ts'
import { toneOf } from './words.ts'

const SECTIONS = ['section', 'subsection', 'subsubsection', 'paragraph', 'subparagraph']
/** LaTeX stops at a fifth list inside four others, and a quote counts as a list. */
const DEEPEST = 4

const nesting = perRendering(() => ({ lists: 0, entries: 0, numbers: new Map<Node, number>() }))

/** `render` is told whether there is room for one more of LaTeX's lists. */
function nested(out: Rendering, render: (fits: boolean) => string): string {
  const state = nesting(out)
  const tex = render(++state.lists <= DEEPEST)
  state.lists--
  return tex
}

function label(id: string | undefined, out: Rendering): string {
  return id && out.anchors.claim(id) ? `\\label{${labelOf(id)}}` : ''
}

export function anchorOf(node: Node, out: Rendering): string {
  const anchor = label(node.attributes.kwargs.id, out)
  return anchor && `\\phantomsection${anchor}`
}

/** A node's title and the anchor of its `id=`, and then its content. */
export function titled(
  node: Node & { labels: Labels },
  out: Rendering,
  content: () => string,
  untitled?: string,
): string {
  const title = out.label(node, 'title') ?? (untitled && prose(untitled, node, out))
  return [anchorOf(node, out), title && `\\mautitle{${title}}`, content()].filter(Boolean).join('\n')
}

export function header(node: HeaderNode, out: Rendering): string {
  return withNotesAfter(out, () => {
    const text = inside(node, out)
    const anchor = label(node.internalId, out)
    if (inNote(out)) return `\\mautitle{${text}}${anchor}`
    const plain = escapeTex(plainText(node.content))
    const command = SECTIONS[Math.min(node.level, SECTIONS.length) - 1]
    return `\\${command}${plain === text ? '' : `[${plain}]`}{${text}}${anchor}`
  })
}

export function tocItem(node: TocItemNode, out: Rendering): string {
  const state = nesting(out)
  const { header } = node
  const entry = `\\mauentry{${Math.min(state.entries, 8)}}{${labelOf(header.internalId)}}{${entryText(header, out)}}`
  state.entries++
  const entries = inside(node, out)
  state.entries--
  return entries ? `${entry}\n${entries}` : entry
}

export function list(node: ListNode, out: Rendering): string {
  const environment = node.ordered ? 'enumerate' : 'itemize'
  const whole = () =>
    nested(out, (fits) =>
      fits ? `\\begin{${environment}}\n${inside(node, out)}\n\\end{${environment}}` : inside(node, out),
    )
  return showsTitle(node, out) ? titled(node, out, whole) : whole()
}

export function listItems({ ordered, start, content }: ListNode, out: Rendering): string {
  const items = content.filter(({ type }) => type === 'list-item')
  if (ordered) for (const [index, item] of items.entries()) nesting(out).numbers.set(item, start + index)
  return out.renderAll(content, '\n')
}

export function listItem(node: ListItemNode, out: Rendering): string {
  const { lists, numbers } = nesting(out)
  const box = node.checked === undefined ? [] : [`\\maucheckbox{${node.checked ? '\\texttimes' : ''}}`]
  const number = [...(numbers.has(node) ? [`${numbers.get(node)}.`] : []), ...box].join('~') || undefined
  const text = inside(node, out)
  if (lists <= DEEPEST) return number ? `\\item[${number}] ${text}` : `\\item ${text}`
  return `\\par\\noindent\\hspace*{${Math.min(lists - DEEPEST, 12)}em}${number ?? '\\textbullet'}\\enspace ${text}`
}

/** An item must have begun a line before a block can follow. */
export function itemWithBlocks({ content, blocks = [] }: ListItemNode, out: Rendering): string {
  return stacked([out.renderAll(content) || '\\mbox{}', ...blocks.map((child) => out.render(child))])
}

export function block(node: ContainerNode, out: Rendering): string {
  const kind = admonitionOf(node, out.words)
  if (kind) return nested(out, (fits) => admonition(node, kind, fits, out))
  if (node.attributes.subtype !== 'quote') return titled(node, out, () => inside(node, out), out.heading(node))
  return nested(out, (fits) => {
    const content = titled(node, out, () => inside(node, out))
    const cite = out.label(node, 'cite')
    const text = stacked([content, cite && `\\nopagebreak{\\raggedleft\\small\\textemdash\\ ${cite}\\par}`])
    return fits ? `\\begin{quote}\\relax\n${text}\n\\end{quote}` : text
  })
}

function admonition(node: ContainerNode, { kind, heading }: Admonition, fits: boolean, out: Rendering): string {
  const tone = toneOf(kind)
  const title = out.label(node, 'title') ?? prose(heading, node, out)
  const text = `\\mauheading{${tone}}{${title}}${anchorOf(node, out)}\n${inside(node, out)}`
  return fits ? `\\mauadmonition{${tone}}\n${text}\n\\mauendadmonition{${tone}}` : text
}

/** It stays where it was written, as on a web page, and so may stand in a quote or a note. */
export function figure(node: ImageNode, out: Rendering): string {
  const picture = image(node, out) + anchorOf(node, out)
  const caption = out.label(node, 'title')
  return `{\\medskip\\centering${picture}\\par${caption ? `\\nobreak{\\small ${caption}\\par}` : ''}\\medskip}`
}
