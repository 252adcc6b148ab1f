import { type BlockNode, build, createMau, type InlineNode } from '@mau-js/core'
import { plainText } from '@mau-js/core/internal/tree'
import type { RootContent } from 'mdast'
import { type Element, type Prop, textOf } from '../read/nodes.ts'
import { ASSET } from '../read/script.ts'
import { pascalCase } from '../read/vue.ts'
import type { ComponentSource } from '../site/site.ts'
import type { Conversion } from './conversion.ts'
import { includePage } from './include-page.ts'
import { KNOWN_COMPONENTS } from './known-components.ts'
import { oneLine } from './lines.ts'
import { block, image, include, type Kwargs, link, macro, textMacro } from './nodes.ts'
import { keepProp, Props } from './props.ts'

/** Where the components come from that Mau has equals for. A site's own `Card` is not one of those. */
const THEMES = /^(?:@astrojs\/starlight|@theme\/|@theme-original\/|@docusaurus\/|astro:|vitepress|nextra)/
const VUE_SLOT = /^(?:#|v-slot:)([\w-]+)$/
const OF_VITEPRESS = ['ClientOnly', 'Content', 'Badge']
const IMAGES = ['Image', 'Picture']
const builtIn = (wanted: string) =>
  createMau()
    .constructs()
    .flatMap(({ kind, name }) => (kind === wanted ? name : []))
const BUILT_IN_MACROS = builtIn('macro')
const BUILT_IN_INCLUDES = builtIn('include')
const BUILT_IN_BLOCKS = 'quote admonition source footnote steps tasks tree cards card details'.split(' ')

function moduleOf({ name }: Element, { script }: Conversion): string | undefined {
  const [imported = ''] = name.split('.')
  script.used.add(imported)
  return script.imports.get(imported)?.module
}

/** One that the site defines or registers itself is its own, whatever its name. */
function isOfTheme(node: Element, conversion: Conversion): boolean {
  const module = moduleOf(node, conversion)
  if (module !== undefined) return THEMES.test(module)
  return !conversion.script.defined.has(node.name) && !conversion.dialect.registered?.has(node.name)
}

export function blockComponent(node: Element, conversion: Conversion): BlockNode | BlockNode[] {
  const module = moduleOf(node, conversion)
  if (module && /\.mdx?$/.test(module) && node.props.length === 0) return includePage(module, node, conversion)
  if (
    IMAGES.includes(node.name) &&
    isOfTheme(node, conversion) &&
    node.props.some(({ name, code }) => name === 'src' && !code)
  ) {
    return conversion.blocks([{ type: 'paragraph', children: [node], position: node.position }])
  }
  const known = isOfTheme(node, conversion) ? KNOWN_COMPONENTS.get(node.name)?.(node, conversion) : undefined
  if (known) return known

  const props = new Props(node, conversion)
  const [only, ...others] = node.children
  // In a block, the words of a button would become a paragraph.
  const isWords =
    only?.type === 'paragraph' && only.data?.isImplied && only.children.every(({ type }) => type === 'text')
  if (!only || (isWords && others.length === 0)) {
    const { name, kwargs } = claim(node, props, 'include.ctype__', BUILT_IN_INCLUDES, conversion)
    conversion.keptAsWritten.add(node)
    return include(name, {
      args: only
        ? [
            textOf([only])
              .trim()
              .replace(/\s*\n\s*/g, ' '),
          ]
        : [],
      kwargs,
    })
  }
  const { name, kwargs } = claim(node, props, 'block.', BUILT_IN_BLOCKS, conversion)
  return block(conversion.blocks(node.children.flatMap(inItsSlot)), { subtype: name, kwargs })
}

/** Astro's `slot="name"` and Vue's `<template #name>` become a block with `slot=name`. */
function inItsSlot(node: RootContent): RootContent[] {
  if (node.type !== 'element') return [node]
  const isSlot = ({ name, code }: Prop) => (name === 'slot' ? code === undefined : VUE_SLOT.test(name) && !code)
  const prop = node.props.find(isSlot)
  if (!prop) return [node]
  const name = VUE_SLOT.exec(prop.name)?.[1] ?? String(prop.value)
  const isWrapper = node.name === 'Fragment' || node.name === 'template'
  const children = isWrapper ? node.children : [{ ...node, props: node.props.filter((each) => each !== prop) }]
  if (name === 'default') return children
  return [
    {
      type: 'container',
      name: '',
      title: [],
      props: [{ name: 'slot', value: name }],
      children,
      position: node.position,
    },
  ]
}

export function inlineComponent(node: Element, conversion: Conversion): InlineNode | InlineNode[] {
  const props = new Props(node, conversion)
  const content = oneLine(conversion.inline(node.children))
  const known = isOfTheme(node, conversion) ? knownInline(node, props, content, conversion) : undefined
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
  const { name, kwargs } = claim(node, props, 'macro.name__', BUILT_IN_MACROS, conversion)
  return macro(name, { args: content.length > 0 ? [plainText(content)] : [], kwargs })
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
  if (IMAGES.includes(node.name) && has('src'))
    return image(urlIn('src'), props.text('alt') ?? '', props.text('width'), props.text('height'))
  if (node.name !== 'Badge' || (!has('text') && content.length === 0)) return undefined

  const badge = textMacro('badge', content.length > 0 ? content : [build.text(props.text('text') ?? '')])
  const variant = props.text('variant') ?? props.text('type')
  return variant && variant !== 'default' && /^[\w-]+$/.test(variant)
    ? { ...badge, variant: variant === 'info' ? 'note' : variant }
    : badge
}

/** The component's name in Mau and its named arguments. The site must give that name a component. */
function claim(node: Element, props: Props, prefix: string, builtIn: readonly string[], conversion: Conversion) {
  const words = node.name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
  const { kwargs, types } = props.typed()
  warnOfAssets(node, kwargs, conversion)
  if (node.props.some(({ code }) => code !== undefined)) conversion.needs.loss = 'a component has lost a prop'
  const use = { was: `<${node.name}>`, source: sourceOf(node, conversion), props: types }
  const name = conversion.names.claim(prefix, builtIn.includes(words) ? `my-${words}` : words, use)
  const { components } = conversion.needs
  if (!components.has(prefix + name)) components.set(prefix + name, { name: use.was, at: conversion.placeOf(node) })
  return { name, kwargs }
}

function sourceOf({ name }: Element, { script, site, flavour }: Conversion): ComponentSource | undefined {
  const [local = '', ...members] = name.split('.')
  const imported = script.imports.get(local)
  if (!imported && flavour === 'vitepress' && OF_VITEPRESS.includes(name)) return { global: name }
  if (!imported)
    return script.defined.has(local) || members.length > 0 ? undefined : site.siteComponent(pascalCase(name))
  const path = imported.name === '*' ? members : [imported.name, ...members]
  return site.importedComponent({ module: imported.module, name: path.join('.') })
}

/** The bundler gave the component a URL or an object for such a file. */
function warnOfAssets(node: Element, kwargs: Kwargs, conversion: Conversion): void {
  const { imports, used } = conversion.script
  for (const [local, { module }] of imports) {
    if (!used.has(local) || !ASSET.test(module) || !Object.values(kwargs).some((value) => value?.includes(module)))
      continue
    conversion.needs.loss = 'a component has lost a prop'
    const hint = 'Let the component import the file, or give it a URL.'
    conversion.warn(node, `<${node.name}> now gets the path "${module}", and not the imported file.`, hint)
  }
}
