import type { Blockquote, Html, PhrasingContent, RootContent } from 'mdast'
import { type Container, childrenOf, type IndentedContainer, type MarkerLine, spanning } from './nodes.ts'
import { propsInBraces } from './tags.ts'

export type ReadInline = (text: string, at: RootContent) => PhrasingContent[]

/** The name of a container whose children are tabs. No author can write it. */
export const TAB_SET = 'set of tabs'

const CLOSER = /^:+$/
/** `::: tip Title {open}`, and the directive `:::tip[Title]{icon="heart"}`. */
const OPENER = /^:+\s*([\w-]*)\s*(?:\[(.*)\]|(.*?))\s*(?:\{([^{}]*)\})?$/
const MARKER_LINE = /^([ \t]*:{3,}.*)$/m
const HAS_OWN_END = /^\s*<(?:!--|(?:script|style|pre|textarea)\b)/i
const ALERT = /^\[!(note|tip|important|warning|caution|danger|info)\][ \t]*([^\n]*)\n?/i

const isCloser = (node: RootContent | undefined) => node?.type === 'markerLine' && CLOSER.test(node.value)
const isOpener = (node: RootContent) => node.type === 'markerLine' && node.value[0] === ':' && !isCloser(node)

/** Puts what stands between `:::name` and `:::` into a container. One that is never closed runs to the end. */
export function pairContainers(nodes: readonly RootContent[], readInline: ReadInline): RootContent[] {
  const result: RootContent[] = []
  const open: Container[] = []
  const add = (node: RootContent) => (open.at(-1)?.children ?? result).push(node)
  const close = (closer: RootContent) => {
    const container = open.pop() as Container
    container.position = spanning(container, closer)
  }
  const take = (node: RootContent) => {
    if (node.type === 'markerLine' && isOpener(node)) {
      const container = containerOf(node, readInline)
      add(container)
      open.push(container)
    } else if (node.type === 'markerLine' && isCloser(node)) {
      if (open.length > 0) close(node)
      else add({ type: 'paragraph', children: [{ ...node, type: 'text' }], position: node.position })
    } else {
      add(node)
      const closer = open.length > 0 && node.type === 'list' ? takeStrayCloser(node) : undefined
      if (closer) close(closer)
    }
  }
  for (const node of nodes)
    for (const piece of node.type === 'html' && open.length > 0 ? cutAtCloser(node) : [node]) take(piece)
  return result
}

/** HTML runs on to a blank line, and so takes in the closer that follows it directly, and the markers after that. */
function cutAtCloser(node: Html): RootContent[] {
  const { value, position } = node
  const at = HAS_OWN_END.test(value) ? -1 : value.search(/(?<=\n)[ \t]*:{3,}[ \t]*$/m)
  if (at < 0) return [node]
  return [value.slice(0, at), ...value.slice(at).split(MARKER_LINE)]
    .map((piece) => piece.replace(/^\n|\n$/g, ''))
    .filter(Boolean)
    .map((piece) =>
      /^\s*:{3}/.test(piece) ? { type: 'markerLine', value: piece.trim(), position } : { ...node, value: piece },
    )
}

/** Formatters indent the closer that follows a list, which puts it into the last item. */
function takeStrayCloser(node: RootContent): RootContent | undefined {
  const children = childrenOf(node)
  const last = children.at(-1)
  if (last?.type === 'list' || last?.type === 'listItem') return takeStrayCloser(last)
  return isCloser(last) && children.filter(isCloser).length > children.filter(isOpener).length
    ? children.pop()
    : undefined
}

function containerOf(line: MarkerLine, readInline: ReadInline): Container {
  const [, name = '', label, rest, attributes = ''] = OPENER.exec(line.value) ?? []
  const props = propsInBraces(attributes)
  const title = readInline(label ?? rest ?? '', line)
  return { type: 'container', name: name.toLowerCase(), title, props, children: [], position: line.position }
}

/** `!!! note "Title"`. With `???` it is closed at first, and with `???+` open. `=== "Title"` is a tab. */
export function admonitionOf({ children, position }: IndentedContainer, readInline: ReadInline): Container {
  const [line, ...content] = children as [MarkerLine, ...RootContent[]]
  const [, signs = '', written = '', words] = /^(\S+) +([\w-]*)[^"]*(?:"(.*)")?/.exec(line.value) ?? []
  const name = signs[0] === '=' ? signs : written.toLowerCase()
  const isDetails = signs[0] === '?'
  const title = readInline(words ?? (isDetails ? name.replace(/^./, (first) => first.toUpperCase()) : ''), line)
  const props = isDetails && signs.endsWith('+') ? [{ name: 'open', value: true }] : []
  return { type: 'container', name: isDetails ? 'details' : name, title, props, children: content, position }
}

/** Tabs that follow each other are one set, unless one says `===!`. */
export function withTabSets(nodes: readonly RootContent[]): RootContent[] {
  const result: RootContent[] = []
  for (const node of nodes) {
    const last = result.at(-1)
    if (node.type !== 'container' || node.name[0] !== '=') result.push(node)
    else if (last?.type === 'container' && last.name === TAB_SET && !node.name.includes('!')) last.children.push(node)
    else result.push({ ...node, name: TAB_SET, title: [], children: [node] })
  }
  return result
}

/** `> [!NOTE]`. VitePress allows a title after it. */
export function alertOf(quote: Blockquote): Container | undefined {
  const [paragraph, ...others] = quote.children
  const [first, ...rest] = paragraph?.type === 'paragraph' ? paragraph.children : []
  const match = first?.type === 'text' ? ALERT.exec(first.value) : null
  if (paragraph?.type !== 'paragraph' || first?.type !== 'text' || !match) return undefined
  const [marker, name = '', words = ''] = match
  const { position } = quote
  // What runs on into markup is the alert's text, and no title.
  const isTitle = words !== '' && (marker.endsWith('\n') || (rest.length === 0 && others.length > 0))
  const text = first.value.slice(isTitle || words === '' ? marker.length : marker.lastIndexOf(words))
  const children = text === '' ? rest.slice(rest[0]?.type === 'break' ? 1 : 0) : [{ ...first, value: text }, ...rest]
  const title: PhrasingContent[] = isTitle ? [{ type: 'text', value: words, position }] : []
  const content = children.length > 0 ? [{ ...paragraph, children }, ...others] : others
  return { type: 'container', name: name.toLowerCase(), title, props: [], children: content, position }
}
