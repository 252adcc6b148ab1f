import { type BlockNode, build } from '@mau-js/core'
import type { RootContent } from 'mdast'
import { type Element, textOf } from '../read/nodes.ts'
import { convertCode, includeCode } from './code.ts'
import { admonition } from './containers.ts'
import type { Conversion } from './conversion.ts'
import { readFenceOptions } from './fence-options.ts'
import { paragraphOf } from './lines.ts'
import { convertList } from './lists.ts'
import { attached, block } from './nodes.ts'
import { keepProp, Props } from './props.ts'
import { groupOf } from './tabs.ts'

/** Gives nothing, before it has converted anything, for an element that it cannot stand for. */
type Rule = (node: Element, conversion: Conversion) => BlockNode | BlockNode[] | undefined

/** The components of Starlight and Docusaurus that Mau has a block for. */
export const KNOWN_COMPONENTS = new Map<string, Rule>([
  ['Tabs', tabs],
  ['Steps', (node, conversion) => listIn(node, 'steps', conversion)],
  ['FileTree', (node, conversion) => listIn(node, 'tree', conversion)],
  ['Aside', aside],
  ['Admonition', aside],
  ['Card', card],
  ['LinkCard', card],
  [
    'CardGrid',
    (node, conversion) =>
      block(conversion.blocks(node.children), { construct: 'cards', kwargs: new Props(node, conversion).rest() }),
  ],
  ['Code', code],
  ['CodeBlock', code],
  ['TOCInline', (node) => (node.props.every(({ code }) => code === 'toc') ? build.toc() : undefined)],
  ['Fragment', fragment],
])

function fragment(node: Element, conversion: Conversion): BlockNode[] {
  const left = new Props(node, conversion).rest()
  for (const prop of node.props) if (prop.name in left) keepProp(prop, node, conversion)
  return conversion.blocks(node.children)
}

const titleIn = (props: Props) => [props.text('title') ?? []].flat().map((title) => build.text(title.trim()))
const isTab = (node: RootContent): node is Element => node.type === 'element' && node.name === 'TabItem'

/** Tabs with the same label switch together anyway, so the props that ask for that are not needed. */
function tabs(node: Element, conversion: Conversion): BlockNode[] | undefined {
  const items = node.children.filter(isTab)
  if (items.length === 0) return undefined
  conversion.script.used.add('TabItem')
  const own = new Props(node, conversion)
  const values = [own.value('values')].flat() as ({ value?: unknown; label?: unknown } | undefined)[]
  const first = own.text('defaultValue')
  for (const name of ['syncKey', 'groupId']) own.value(name)

  const list = items.map((item, index) => {
    const props = new Props(item, conversion)
    const value = props.text('value')
    const label =
      props.text('label') ?? values.find((each) => String(each?.value) === value)?.label ?? value ?? index + 1
    const isDefault = props.value('default') === true || (first !== undefined && first === value)
    if (isDefault && index > 0)
      conversion.warn(item, `The first tab is the one that is open, and no longer "${label}".`)
    return { label: String(label), kwargs: props.rest(), content: conversion.blocks(item.children) }
  })
  const before = conversion.blocks(node.children.filter((child) => !isTab(child)))
  return [...before, ...groupOf(list, conversion, own.rest())]
}

function listIn(node: Element, construct: string, conversion: Conversion): BlockNode[] | undefined {
  const [list, ...others] = node.children.filter(({ type }) => type !== 'comment')
  if (list?.type !== 'list' || others.length > 0) return undefined
  const { attributes } = attached({ construct, kwargs: new Props(node, conversion).rest() })
  return [
    ...conversion.blocks(node.children.filter((child) => child !== list)),
    { ...convertList(list, conversion, construct), attributes },
  ]
}

function aside(node: Element, conversion: Conversion): BlockNode | undefined {
  const props = new Props(node, conversion)
  const kind = props.text('type') ?? 'note'
  const title = titleIn(props)
  const content = conversion.blocks(node.children)
  return (
    admonition(kind, title, content, props.rest()) ??
    admonition('note', title, content, { ...props.rest(), classes: kind })
  )
}

function card(node: Element, conversion: Conversion): BlockNode {
  const props = new Props(node, conversion)
  const title = titleIn(props)
  const written = props.text('href')
  const href = written && conversion.urlOf(written, node)
  const content = [...paragraphOf([build.text(props.text('description') ?? '')]), ...conversion.blocks(node.children)]
  return block(content, { construct: 'card', title, kwargs: { href: href || undefined, ...props.rest() } })
}

/** Its props are those of a code fence, and so they are spelled as one and read again. */
function code(node: Element, conversion: Conversion): BlockNode | BlockNode[] | undefined {
  const given = node.props.find(({ name }) => name === 'code')
  const [child] = node.children
  const name = given?.code ?? (child?.type === 'mdxFlowExpression' ? child.value : undefined)
  const path = conversion.script.imports.get(name?.trim() ?? '')?.module.replace(/\?raw$|^!+raw-loader!/, '')
  const isText =
    child?.type === 'paragraph' && node.children.length === 1 && child.children.every(({ type }) => type === 'text')
  const value = typeof given?.value === 'string' ? given.value : isText ? textOf(node.children) : undefined
  if (path === undefined && value === undefined) return undefined

  let lang = ''
  const meta: string[] = []
  for (const prop of node.props) {
    if (prop === given) continue
    if (prop.code !== undefined) keepProp(prop, node, conversion)
    else if (prop.name === 'lang' || prop.name === 'language') lang = String(prop.value)
    else if (prop.name === 'meta' || prop.name === 'metastring') meta.push(String(prop.value))
    else for (const each of [prop.value].flat()) meta.push(fenceOption(prop.name, each))
  }
  conversion.keptAsWritten.add(node)
  if (path === undefined)
    return convertCode(
      {
        type: 'code',
        lang: lang || 'text',
        meta: meta.join(' '),
        value: value?.replace(/^\n|\n\s*$/g, '') ?? '',
        position: node.position,
      },
      conversion,
    )
  conversion.script.used.add(name?.trim() ?? '')
  return includeCode(path, readFenceOptions(`${lang || ' '} ${meta.join(' ')}`), node, conversion)
}

function fenceOption(name: string, value: unknown): string {
  if (value === true) return name
  if (typeof value === 'number') return `${name}={${value}}`
  return `${name}=${value instanceof RegExp ? `/${value.source}/` : JSON.stringify(value)}`
}
