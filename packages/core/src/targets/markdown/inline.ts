import type { Rendering } from '../../render/rendering.ts'
import { isHarmless } from '../../render/urls.ts'
import { sizeOf } from '../../tree/attributes.ts'
import type {
  FootnoteLinkNode,
  HeaderLinkNode,
  ImageNode,
  InlineImageNode,
  LinkNode,
  Node,
  StyleNode,
} from '../../tree/nodes.ts'
import { img, STYLE_ELEMENTS } from '../html/inline.ts'
import { perRendering } from '../per-rendering.ts'
import { inside, linkText } from '../structure.ts'
import { codeSpan, destination, escapeMarkdown } from './escape.ts'
import { labelOf, slugOf, urlOf } from './names.ts'

const DELIMITERS: Partial<Record<StyleNode['style'], string[]>> = { star: ['**', '__'], underscore: ['*', '_'] }
const WORD = /[^\s\p{P}\p{S}]/u
const SPACE_OR_ASCII_MARK = /^[\s!-/:-@[-`{-~]?$/

/** What is inside each style that was written as HTML, and could do with stars if its neighbours allow. */
const emphasised = perRendering(() => new Map<Node, string>())
/** A link cannot hold the mention of a footnote, which therefore follows it. */
const afterLink = perRendering((): string[] => [])

export function style(node: StyleNode, out: Rendering): string {
  const content = inside(node, out)
  if (content === '') return ''
  emphasised(out).set(node, content)
  return `<${STYLE_ELEMENTS[node.style]}>${content}</${STYLE_ELEMENTS[node.style]}>`
}

export function strong(content: string): string {
  return delimited(content, ['**', '__'], '', '') ?? `<strong>${content}</strong>`
}

/** Whether stars mean emphasis depends on what is on either side of them. */
function delimited(content: string, delimiters: string[], before: string, after: string): string | undefined {
  const first = content[0] ?? ''
  const last = content.at(-1) ?? ''
  if (/\s/.test(first + last)) return undefined
  const delimiter = delimiters.find(([mark = '']) => {
    if (before === mark || after === mark || first === mark || last === mark) return false
    const holds = (inner: string, outer: string) =>
      SPACE_OR_ASCII_MARK.test(outer) || (mark === '*' && WORD.test(inner) && inner.isWellFormed())
    return holds(first, before) && holds(last, after)
  })
  return delimiter && delimiter + content + delimiter
}

function holdsStyle(node: Node, name: StyleNode['style']): boolean {
  if (node.type !== 'style' && node.type !== 'macro-class') return false
  return node.content.some((child) => (child.type === 'style' && child.style === name) || holdsStyle(child, name))
}

/** Joins inline nodes so that none changes the meaning of the next. */
export function phrase(nodes: readonly Node[], out: Rendering): string {
  const pieces = nodes.map((node) => ({ node, text: out.render(node) })).filter(({ text }) => text !== '')
  const joined: string[] = []
  for (const [index, piece] of pieces.entries()) {
    const { node } = piece
    let { text } = piece
    const previous = joined.at(-1) ?? ''
    const before = previous.at(-1) ?? ''
    const content = emphasised(out).get(node)
    if (node.type === 'style' && content !== undefined && !holdsStyle(node, node.style)) {
      const after = pieces[index + 1]?.text[0] ?? ''
      text = delimited(content, DELIMITERS[node.style] ?? [], before, after) ?? text
    }
    if (before === '!' && text[0] === '[') joined[joined.length - 1] = `${previous.slice(0, -1)}\\!`
    else if (before === ']' && /^[(:]/.test(text)) text = `\\${text}`
    else if (/[`*_~]/.test(before) && text[0] === before) text = `<!---->${text}`
    joined.push(text)
  }
  return joined.join('')
}

export function mention({ footnote }: FootnoteLinkNode, out: Rendering): string {
  if (!footnote || out.inCopy) return ''
  const mark = `[^${labelOf(footnote, out)}]`
  if (out.inLink) afterLink(out).push(mark)
  return out.inLink ? '' : mark
}

export function link(node: LinkNode | HeaderLinkNode, out: Rendering): string {
  const text = linkText(node, out)
  return out.inLink ? text : linked(text, node, out) + afterLink(out).splice(0).join('')
}

function linked(text: string, node: LinkNode | HeaderLinkNode, out: Rendering): string {
  if (node.type === 'macro-header') return node.header ? `[${text}](#${slugOf(node.header, out)})` : text
  if (!isHarmless(node.target, node, out)) return text
  const { title } = node.attributes.kwargs
  const url = destination(urlOf(node, out))
  if (title) return `[${text}](${url} "${title.replace(/["\\&]/g, '\\$&')}")`
  const bare = /^https?:\/\/[\w./?=#:@~+-]+$/.test(node.target) && text === escapeMarkdown(node.target)
  return bare ? `<${node.target}>` : `[${text}](${url})`
}

export function image(node: InlineImageNode | ImageNode, out: Rendering): string {
  const alt = escapeMarkdown(node.altText ?? '')
  if (!isHarmless(node.uri, node, out)) return alt
  const { width, height } = sizeOf(node)
  return width || height ? img(node, out) : `![${alt}](${destination(node.uri)})`
}

/** GitHub has a second spelling, for a formula that holds what Markdown would read as its own. */
export function formula(tex: string): string {
  const plain = !/[`*_[\]<~$&\n]|\\(?![a-z])|^\s|\s$/i.test(tex)
  return plain ? `$${tex}$` : `$${codeSpan(tex)}$`
}
