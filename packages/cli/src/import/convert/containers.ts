import type { BlockNode, InlineNode } from '@mau-js/core'
import { ENGLISH, plainText } from '@mau-js/core/internal/tree'
import { isComment } from '@mau-js/core/internal/write'
import type { Container } from '../read/nodes.ts'
import type { Conversion } from './conversion.ts'
import { oneLine } from './lines.ts'
import { attached, block, type Kwargs } from './nodes.ts'
import { Props } from './props.ts'
import { groupOf, type Tab } from './tabs.ts'

const ADMONITIONS = ['note', 'tip', 'important', 'warning', 'caution', 'danger'] as const
/** Kinds that Mau lacks, and the nearest that it has. They keep their own title. */
const NEAREST = new Map<string, (typeof ADMONITIONS)[number]>([
  ['info', 'note'],
  ['secondary', 'note'],
  ['success', 'tip'],
])

export function convertContainer(node: Container, conversion: Conversion): BlockNode | BlockNode[] {
  const { name } = node
  const props = new Props(node, conversion)
  const title = oneLine(conversion.inline(node.title))
  const content = conversion.blocks(node.children)
  if (name === 'raw' || name === 'v-pre') return content
  if (name === 'code-group') return codeGroup(content, conversion)
  if (name === 'details') return block(content, { construct: 'details', title, kwargs: props.rest() })
  const known = admonition(name, title, content, props.rest())
  if (known) return known
  if (name !== '')
    conversion.needs.components.set(`block.${name}`, {
      name: `:::${name}`,
      module: undefined,
      at: conversion.placeOf(node),
    })
  return block(content, { subtype: name || undefined, title, kwargs: props.rest() })
}

export function admonition(
  name: string,
  title: InlineNode[],
  content: BlockNode[],
  more: Kwargs,
): BlockNode | undefined {
  const kind = ADMONITIONS.find((each) => each === name) ?? NEAREST.get(name)
  if (!kind) return undefined
  const heading = kind === name || title.length > 0 ? ENGLISH[kind] : name.replace(/^./, (first) => first.toUpperCase())
  const saysNothing = title.length === 1 && title[0]?.type === 'text' && title[0].value === heading
  return block(content, {
    subtype: 'admonition',
    kwargs: { class: kind, title: heading, ...more },
    title: saysNothing ? [] : title,
  })
}

/** Each block's title names its tab. What stands between the blocks goes before them. */
function codeGroup(content: BlockNode[], conversion: Conversion): BlockNode[] {
  const tabs: Tab[] = []
  const others = content.filter((node) => {
    if (isComment(node) || (node.type !== 'source' && node.type !== 'include')) return true
    const { title } = node.labels
    const name = node.type === 'source' ? node.language : (node.attributes.args[0]?.split('/').at(-1) ?? node.ctype)
    tabs.push({ label: title ? plainText(title.content) : name, content: [{ ...node, labels: attached().labels }] })
    return false
  })
  return [...others, ...groupOf(tabs, conversion)]
}
