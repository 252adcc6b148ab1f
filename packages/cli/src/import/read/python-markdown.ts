import type { Code, Root, RootContent, Text } from 'mdast'
import type { Flavour } from '../flavour.ts'
import { childrenOf, visit } from './nodes.ts'

// Python-Markdown allows a bar in the code of a cell, and a space in a URL. Noncharacters stand in for them while the
// text is parsed, so that every node keeps its place.

const BAR = '\ufdd0'
const SPACE = '\ufdd1'
const CODE_SPAN = /(?<!`)(`+)[^`\n]+\1(?!`)/g
const URL_WITH_SPACES = /(?<=\]\()[^\s()"'<>]+(?: +[^\s()"'<>]+)+(?=\)| ["'])/g
const KEYS = /(?<![\w+])\+\+((?:[\w-]+|"[^"\n]+")(?:\+(?:[\w-]+|"[^"\n]+"))*)\+\+(?![\w+])/

export function withStandIns(text: string): string {
  return text
    .replace(CODE_SPAN, (code) => code.replaceAll('|', BAR))
    .replace(URL_WITH_SPACES, (url) => url.replaceAll(' ', SPACE))
}

export function readPythonMarkdown(tree: Root, text: string, flavour: Flavour): void {
  removeStandIns(tree)
  visit(tree, (node) => {
    const children = childrenOf(node)
    if (node.type === 'listItem') for (const child of children) if (child.type === 'code') dedent(child, text)
    if (flavour === 'mkdocs' && 'children' in node)
      Object.assign(node, { children: children.flatMap((child) => (child.type === 'text' ? withKeys(child) : child)) })
  })
}

/** An item's content is indented by four, where CommonMark takes off only the width of its marker. */
function dedent(code: Code, text: string): void {
  const { offset = 0 } = code.position?.start ?? {}
  if (/^\s*(?:```|~~~)/.test(text.slice(offset, offset + 8))) return
  const width = Math.min(3, ...(code.value.match(/^ *(?=\S)/gm) ?? []).map(({ length }) => length))
  code.value = code.value.replace(new RegExp(`^ {0,${width}}`, 'gm'), '')
}

/** MkDocs's `++ctrl+c++`. */
function withKeys(node: Text): RootContent[] {
  const { position } = node
  const nameOf = (key: string) =>
    key[0] === '"'
      ? key.slice(1, -1)
      : key.replace(/(^|-)(\w)/g, (_, dash, first) => (dash && ' ') + first.toUpperCase())
  return node.value.split(KEYS).map((value, index): RootContent => {
    if (index % 2 === 0) return { type: 'text', value, position }
    const children: Text[] = [{ type: 'text', value: value.replace(/"[^"]+"|[\w-]+/g, nameOf), position }]
    return { type: 'element', name: 'kbd', isComponent: false, props: [], children, position }
  })
}

function removeStandIns(tree: Root): void {
  visit(tree, (node) => {
    for (const [key, value] of Object.entries(node)) {
      if (typeof value === 'string') Reflect.set(node, key, value.replaceAll(BAR, '|').replaceAll(SPACE, ' '))
    }
  })
}
