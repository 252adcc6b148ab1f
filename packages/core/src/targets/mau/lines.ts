import type { Settings } from '../../options/settings.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import type { BlockNode, InlineNode } from '../../tree/nodes.ts'
import { InlineSpelling } from './inline.ts'
import { plainest } from './plainest.ts'
import { meaningOf, readBack } from './read-back.ts'

/** A place where inline text stands: a small document around it, and the way to find it in that document's tree. */
export interface Place {
  around(text: string): string
  find(node: BlockNode): readonly InlineNode[] | undefined
  /** Where a text may be wrapped: what stands between its lines. */
  lineBreak?: string
}

export function inlineText(nodes: readonly InlineNode[], place: Place, settings: Settings): string {
  const meaning = meaningOf(nodes)
  return plainest(
    (protect) => new InlineSpelling(protect, place.lineBreak ?? ' ').nodes(nodes),
    (text) => {
      const read = readBack(place.around(text), settings)
      const found = read && place.find(read.node)
      return found && meaningOf(found) === meaning ? read.warnings : undefined
    },
  )
}

function lastOfLines(count: number): Place['find'] {
  return (node) => {
    const isBare = node.type === 'paragraph' && node.attributes === NO_ATTRIBUTES && node.labels === NO_LABELS
    return isBare && node.content.length >= count ? node.content.at(-1)?.content : undefined
  }
}

/** A line such as `1111` is a fence if it has a twin anywhere below. */
const withTwin = (line: string) => (/^(.)\1{3,}$/u.test(line) ? `${line}\n${line}` : line)

export const FIRST_LINE: Place = { around: (text) => `\n${withTwin(text)}`, find: lastOfLines(1) }
export const LATER_LINE: Place = { around: (text) => `x\n${withTwin(text)}`, find: lastOfLines(2) }

export const HEADER: Place = {
  around: (text) => `= ${text}`,
  find: (node) => (node.type === 'header' ? node.content : undefined),
}

export const LABEL: Place = {
  around: (text) => `.title ${text}\nx`,
  find: (node) => (node.type === 'paragraph' ? node.labels.title?.content : undefined),
}

/** Tasks and trees have their own way with the start of an item. */
export function itemPlace(level: number, alias: 'tasks' | 'tree' | undefined): Place {
  return {
    around: (text) => `${alias ? `[@${alias}]\n` : ''}* ${text}`,
    find(node) {
      const [item, ...others] = node.type === 'list' ? node.content : []
      return item?.type === 'list-item' && others.length === 0 ? item.content : undefined
    },
    lineBreak: `\n${' '.repeat(level + 1)}`,
  }
}

/**
 * A first cell could make its row a comment, or the second row one of dashes. Any cell could open verbatim or a formula
 * that a later one closes.
 */
export function cellPlace(isFirst: boolean, underDashes: boolean): Place {
  const head = `[@table]\n----\nx | x | x\n${underDashes ? '-- | -- | --\n' : ''}`
  return {
    around: (text) => `${head}${isFirst ? `${text} | - | -` : 'x'}\nx | ${text} | \`x\`)\n----`,
    find(node) {
      const [, second, third] = node.type === 'table' ? node.content : []
      const [first, inner] = [second?.content[0]?.content ?? [], third?.content[1]?.content]
      return inner && (!isFirst || meaningOf(first) === meaningOf(inner)) ? inner : undefined
    },
  }
}
