import type { BlockNode, InlineNode } from '@mau-js/core'
import { ENGLISH, plainText } from '@mau-js/core/internal/tree'
import { isComment } from '@mau-js/core/internal/write'
import { isPythonMarkdown } from '../flavour.ts'
import { TAB_SET } from '../read/containers.ts'
import { type Container, textOf } from '../read/nodes.ts'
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
  if (name === TAB_SET) return tabSet(node, conversion)
  const props = new Props(node, conversion)
  const title = oneLine(conversion.inline(node.title))
  const { isVerbatim } = conversion
  conversion.isVerbatim ||= name === 'v-pre'
  const content = conversion.blocks(node.children)
  conversion.isVerbatim = isVerbatim
  if (name === 'raw' || name === 'v-pre') return content
  if (name === 'code-group') return codeGroup(content, conversion)
  if (name === 'details') return block(content, { construct: 'details', title, kwargs: props.rest() })
  const known = admonition(name, title, content, props.rest())
  if (known) return known
  if (name === '') return block(content, { title, kwargs: props.rest() })
  // Python-Markdown takes any word for a kind of admonition.
  if (isPythonMarkdown(conversion.flavour))
    return block(content, {
      subtype: 'admonition',
      title,
      kwargs: { class: 'note', title: capitalized(name), classes: name },
    })
  const { kwargs, types } = props.typed()
  const subtype = conversion.names.claim('block.', name, { was: `:::${name}`, source: undefined, props: types })
  conversion.needs.components.set(`block.${subtype}`, { name: `:::${name}`, at: conversion.placeOf(node) })
  return block(content, { subtype, title, kwargs })
}

const capitalized = (word: string) => word.replace(/^./, (first) => first.toUpperCase())

function tabSet({ children }: Container, conversion: Conversion): BlockNode[] {
  const tabs = (children as Container[]).map((tab) => {
    for (const node of tab.title) conversion.keptAsWritten.add(node)
    return { label: textOf(tab.title), content: conversion.blocks(tab.children) }
  })
  return groupOf(tabs, conversion)
}

export function admonition(
  name: string,
  title: InlineNode[],
  content: BlockNode[],
  more: Kwargs,
): BlockNode | undefined {
  const kind = ADMONITIONS.find((each) => each === name) ?? NEAREST.get(name)
  if (!kind) return undefined
  const heading = kind === name || title.length > 0 ? ENGLISH[kind] : capitalized(name)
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
