import { build, type NodeOf } from '@mau-js/core'
import type { List, RootContent } from 'mdast'
import type { Conversion } from './conversion.ts'
import { rewrapped } from './lines.ts'
import { attached, PLAIN } from './nodes.ts'
import { warnOfPlugins } from './plugins.ts'

type ListNode = NodeOf<'list'>

export function convertList(list: List, conversion: Conversion, construct?: string): ListNode {
  const isTasks = construct === undefined && hasTasks(list)
  const start = list.ordered && typeof list.start === 'number' ? list.start : 1
  const node = levelOf(list, 1, { isOrdered: !!list.ordered, takesTasks: isTasks }, conversion)
  // A host's theme spaces a list out by itself if it holds blocks.
  const isPlain =
    construct === undefined && !isTasks && node.content.every((item) => item.type === 'list' || !item.blocks)
  const kwargs = { loose: isPlain && showsLoose(list, conversion) ? 'true' : undefined }
  return { ...node, ...attached({ construct: isTasks ? 'tasks' : construct, kwargs }), start }
}

/** Only where the page is to look as it did. Elsewhere the blank lines are not worth an argument. */
function showsLoose({ spread, children }: List, { flavour }: Conversion): boolean {
  return (flavour === 'vitepress' || flavour === 'starlight') && (!!spread || children.some((item) => item.spread))
}

function hasTasks({ children }: List): boolean {
  return children.some((item) => {
    const last = item.children.at(-1)
    return typeof item.checked === 'boolean' || (last?.type === 'list' && hasTasks(last))
  })
}

interface Top {
  isOrdered: boolean
  takesTasks: boolean
}

function levelOf(list: List, level: number, top: Top, conversion: Conversion): ListNode {
  const content = list.children.flatMap(({ children, checked }) => {
    const rest: RootContent[] = [...children]
    const [first] = children
    if (first?.type === 'paragraph') warnOfPlugins(first, conversion)
    // An image or a formula that stands alone is a block, but as an item's first line it is the item's text.
    const text = first?.type === 'paragraph' && rest.shift() ? rewrapped(conversion.inline(first.children)) : []
    const last = rest.at(-1)
    const nested =
      last?.type === 'list' && isNestable(last, top) && (text.length > 0 || rest.length > 1) ? last : undefined
    const blocks = conversion
      .blocks(nested ? rest.slice(0, -1) : rest)
      .map((node) => (node.type === 'list' ? ofItsOwn(node, top) : node))

    const item: NodeOf<'list-item'> = { type: 'list-item', ...PLAIN, level, content: text }
    if (blocks.length > 0) item.blocks = blocks
    if (typeof checked === 'boolean' && top.takesTasks) item.checked = checked
    else if (typeof checked === 'boolean') text.unshift(build.text(checked ? '[x] ' : '[ ] '))
    return nested ? [item, levelOf(nested, level + 1, top, conversion)] : [item]
  })
  return { ...build.list([]), ordered: !!list.ordered, mainNode: level === 1, content }
}

/** Longer markers cannot say where a list starts, nor that it holds tasks. */
function isNestable(list: List, top: Top): boolean {
  return (!list.ordered || list.start === 1) && (top.takesTasks || !hasTasks(list))
}

/** With the same marker as the list around it, and no arguments, it would only go on with that list. */
function ofItsOwn(list: ListNode, top: Top): ListNode {
  const saysNothing = list.attributes.internalTags.length === 0 && list.start === 1
  return saysNothing && list.ordered === top.isOrdered
    ? { ...list, attributes: attached({ construct: 'list', kwargs: list.attributes.kwargs }).attributes }
    : list
}
