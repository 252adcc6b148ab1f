import type { Root } from 'mdast'
import { visit } from './nodes.ts'

// Python-Markdown allows a bar in the code of a cell, and a space in a URL. Noncharacters stand in for them while the
// text is parsed, so that every node keeps its place.

const BAR = '\ufdd0'
const SPACE = '\ufdd1'
const CODE_SPAN = /(?<!`)(`+)[^`\n]+\1(?!`)/g
const URL_WITH_SPACES = /(?<=\]\()[^\s()"'<>]+(?: +[^\s()"'<>]+)+(?=\)| ["'])/g

export function withStandIns(text: string): string {
  return text
    .replace(CODE_SPAN, (code) => code.replaceAll('|', BAR))
    .replace(URL_WITH_SPACES, (url) => url.replaceAll(' ', SPACE))
}

export function removeStandIns(tree: Root): void {
  visit(tree, (node) => {
    for (const [key, value] of Object.entries(node)) {
      if (typeof value === 'string') Reflect.set(node, key, value.replaceAll(BAR, '|').replaceAll(SPACE, ' '))
    }
  })
}
