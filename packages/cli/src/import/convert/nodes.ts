import { type BlockNode, build, type InlineNode, type NodeOf, walk } from '@mau-js/core'
import { STYLE_ELEMENTS } from '@mau-js/core/internal/tree'

// The nodes that `build` does not make.

export type Kwargs = Record<string, string | undefined>

export interface Options {
  args?: string[]
  kwargs?: Kwargs
  tags?: string[]
  subtype?: string | undefined
  construct?: string | undefined
  title?: InlineNode[] | undefined
}

const { position, attributes: NO_ATTRIBUTES } = build.text('')
export const PLAIN = { position, attributes: NO_ATTRIBUTES }

/** The attributes and the labels that the options stand for. */
export function attached({ args = [], kwargs = {}, tags = [], subtype, construct, title }: Options = {}) {
  const given = Object.entries(kwargs).filter((entry): entry is [string, string] => entry[1] !== undefined)
  const attributes = {
    args,
    kwargs: Object.fromEntries(given),
    tags,
    internalTags: construct ? [construct] : [],
    subtype: subtype ?? (construct === 'list' ? undefined : construct) ?? null,
  }
  return { position, attributes, labels: build.block([], title?.length ? { title } : {}).labels }
}

/** Headers in a block are in the page's table of contents only if the block is no scope of its own. */
export function block(content: BlockNode[], options: Options = {}): NodeOf<'block'> {
  let hasHeader = false
  walk(build.block(content), ({ type }) => {
    hasHeader ||= type === 'header'
  })
  const kwargs = { ...options.kwargs, isolate: hasHeader ? 'false' : undefined }
  return { ...build.block(content), ...attached({ ...options, kwargs }) }
}

export function include(ctype: string, options?: Options): NodeOf<'include'> {
  return { type: 'include', ...attached(options), ctype }
}

export function engine(name: string, value: string, options?: Options): NodeOf<'engine'> {
  return { type: 'engine', ...attached(options), classes: [], engine: name, value }
}

export function macro(name: string, options?: Options): NodeOf<'macro'> {
  return { type: 'macro', position, attributes: attached(options).attributes, name, typed: '' }
}

export function textMacro(name: string, content: InlineNode[]): NodeOf<'macro'> {
  return { ...macro(name), content }
}

export function rawMacro(html: string): NodeOf<'macro-raw'> {
  return { type: 'macro-raw', ...PLAIN, value: html.replace(/\n/g, ' ') }
}

/** A marker closes the style that it stands in, so the same style directly inside it has to be HTML. */
export function style(name: NodeOf<'style'>['style'], content: InlineNode[]): InlineNode {
  const tag = STYLE_ELEMENTS[name]
  const unnested = content.flatMap((node) =>
    node.type === 'style' && node.style === name
      ? [rawMacro(`<${tag}>`), ...node.content, rawMacro(`</${tag}>`)]
      : [node],
  )
  return build.style(name, unnested)
}

export function link(url: string, title: string | undefined, content: InlineNode[]): InlineNode {
  return { ...build.link(url, content), attributes: attached({ kwargs: { title: title || undefined } }).attributes }
}

export function image(uri: string, alt: string, width?: string, height?: string): NodeOf<'macro-image'> {
  return { type: 'macro-image', ...PLAIN, uri, altText: alt || null, width: width ?? null, height: height ?? null }
}
