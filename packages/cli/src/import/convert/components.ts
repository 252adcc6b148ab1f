import { type BlockNode, build, type InlineNode } from '@mau-js/core'
import { plainText } from '@mau-js/core/internal/tree'
import { BUILT_IN_INCLUDES, BUILT_IN_MACROS } from '@mau-js/core/internal/write'
import type { Element } from '../read/nodes.ts'
import type { Conversion } from './conversion.ts'
import { includePage } from './include-page.ts'
import { KNOWN_COMPONENTS } from './known-components.ts'
import { oneLine } from './lines.ts'
import { block, image, include, link, macro, textMacro } from './nodes.ts'
import { keepProp, Props } from './props.ts'

/** Where the components come from that Mau has equals for. A site's own `Card` is not one of those. */
const THEMES = /^(?:@astrojs\/starlight|@theme\/|@theme-original\/|@docusaurus\/|astro:|vitepress|nextra)/
const BUILT_IN_BLOCKS = 'quote admonition source footnote steps tasks tree cards card details'.split(' ')

function moduleOf({ name }: Element, { script }: Conversion): string | undefined {
  const [imported = ''] = name.split('.')
  script.used.add(imported)
  return script.imports.get(imported)
}

const isOfTheme = (module: string | undefined) => module === undefined || THEMES.test(module)

export function blockComponent(node: Element, conversion: Conversion): BlockNode | BlockNode[] {
  const module = moduleOf(node, conversion)
  if (module && /\.mdx?$/.test(module) && node.props.length === 0) return includePage(module, node, conversion)
  if (node.name === 'Image' && isOfTheme(module) && node.props.some(({ name, code }) => name === 'src' && !code)) {
    return conversion.blocks([{ type: 'paragraph', children: [node], position: node.position }])
  }
  const known = isOfTheme(module) ? KNOWN_COMPONENTS.get(node.name)?.(node, conversion) : undefined
  if (known) return known

  const kwargs = new Props(node, conversion).rest()
  if (node.children.length === 0)
    return include(claim(node, 'include.ctype__', BUILT_IN_INCLUDES, conversion), { kwargs })
  const subtype = claim(node, 'block.', BUILT_IN_BLOCKS, conversion)
  return block(conversion.blocks(node.children), { subtype, kwargs })
}

export function inlineComponent(node: Element, conversion: Conversion): InlineNode | InlineNode[] {
  const props = new Props(node, conversion)
  const content = oneLine(conversion.inline(node.children))
  const known = isOfTheme(moduleOf(node, conversion)) ? knownInline(node, props, content, conversion) : undefined
  if (known) {
    const left = props.rest()
    for (const prop of node.props)
      if (!prop.code && (prop.name in left || (/^class/.test(prop.name) && left.classes)))
        keepProp(prop, node, conversion)
    return known
  }
  if (content.some(({ type }) => type !== 'text')) {
    conversion.keptAsWritten.add(node)
    conversion.keepAsComment(
      node,
      conversion.written(node),
      `The markup inside <${node.name}>`,
      'A macro gets only its text.',
    )
  }
  const name = claim(node, 'macro.name__', [...BUILT_IN_MACROS, 'if', 'ifeval'], conversion)
  return macro(name, { args: content.length > 0 ? [plainText(content)] : [], kwargs: props.rest() })
}

function knownInline(
  node: Element,
  props: Props,
  content: InlineNode[],
  conversion: Conversion,
): InlineNode | InlineNode[] | undefined {
  const has = (wanted: string) => node.props.some(({ name, code }) => name === wanted && code === undefined)
  const urlIn = (prop: string) => conversion.urlOf(props.text(prop) ?? '', node)
  if (node.name === 'Fragment') return content
  if (node.name === 'Link' && (has('to') || has('href')))
    return link(urlIn(has('to') ? 'to' : 'href'), props.text('title'), content)
  if (node.name === 'Image' && has('src'))
    return image(urlIn('src'), props.text('alt') ?? '', props.text('width'), props.text('height'))
  if (node.name !== 'Badge' || (!has('text') && content.length === 0)) return undefined

  const badge = textMacro('badge', content.length > 0 ? content : [build.text(props.text('text') ?? '')])
  const variant = props.text('variant') ?? props.text('type')
  return variant && variant !== 'default' ? { ...badge, variant: variant === 'info' ? 'note' : variant } : badge
}

/** The component's name in Mau, which the site must give a component to. */
function claim(node: Element, selector: string, builtIn: readonly string[], conversion: Conversion): string {
  const words = node.name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
  const name = builtIn.includes(words) ? `my-${words}` : words
  const { components } = conversion.needs
  const need = { name: `<${node.name}>`, module: moduleOf(node, conversion), at: conversion.placeOf(node) }
  if (!components.has(selector + name)) components.set(selector + name, need)
  return name
}
