import { digestOf, type PageFacts, type Theme, type ThemeContext } from '@mau-js/compiler/internal/host'
import type { Node, NodeOf } from '@mau-js/core'
import type { Rendering } from '@mau-js/core/internal/pipeline'
import { childrenOf, escapeHtml, identity, isTabs, plainText } from '@mau-js/core/internal/tree'
import { CodeBlocks } from './code.ts'
import { header, usualIdsOf } from './headers.ts'
import { envOf, type MarkdownEnv } from './markdown.ts'
import type { Markdown, Site } from './types.ts'

const CUSTOM_BLOCKS = ['tip', 'info', 'note', 'important', 'warning', 'caution', 'danger']
const NEAREST_KIND = new Map([
  ['success', 'tip'],
  ['error', 'danger'],
])
const BADGE_TYPES = new Map([...NEAREST_KIND, ['note', 'info'], ['important', 'warning'], ['caution', 'warning']])
const NOT_IN_MARKDOWN = new Set(['steps', 'tasks', 'tree', 'cards', 'aside'])
const TOC_LEVELS = [2, 3]
const EXTERNAL = /^(?:[a-z]+:|\/\/)/i
/** A link to a page, written without an ending or with Markdown's. */
const TO_PAGE = /^((?:[^?#]*\/)?)([^/?#.]+)(\.md)?(?=[?#]|$)/

/** Gives the nodes of one page the markup that VitePress makes of Markdown, which every theme styles. */
export class VitePressTheme implements Theme {
  readonly #site: Site
  readonly #code: CodeBlocks
  readonly #page: PageFacts
  readonly #env: MarkdownEnv
  readonly #otherIds: Map<Node, string> | undefined
  readonly #tabs = new Set<Node | undefined>()
  #groups = 0

  /** `hasSiteIds` says that the headers have VitePress's ids, though the user did not ask for them. */
  constructor(page: PageFacts, site: Site, markdown: Markdown, hasSiteIds: boolean) {
    this.#site = site
    this.#page = page
    this.#env = envOf(page.file, site)
    this.#code = new CodeBlocks(markdown, this.#env)
    this.#otherIds = hasSiteIds ? usualIdsOf(page.compilation.resolved.headers) : undefined
  }

  prepare(): Promise<void> {
    const { compilation, context } = this.#page
    return this.#code.prepare(compilation.document.tree, context.pipeline.settings)
  }

  source(node: NodeOf<'source'>, { rendering }: ThemeContext): string | undefined {
    return this.#code.render(node, this.#tabs.has(node), rendering)
  }

  render(node: Node, { parent, rendering }: ThemeContext): string | undefined {
    switch (node.type) {
      case 'header':
        return header(node, rendering, this.#otherIds?.get(node))
      case 'block':
        return this.#block(node, rendering)
      case 'list':
        return inOurStyle(node, rendering)
      case 'list-item':
        return looseItem(node, parent, rendering)
      case 'blockgroup':
        return isTabs(node) && node.items.every(({ block }) => codeIn(block))
          ? this.#codeGroup(node, rendering)
          : undefined
      case 'table':
        return table(node, rendering)
      case 'include-image':
        return node.labels.title
          ? undefined
          : `<p${identity(node, rendering)}>${rendering.builtIn(asInlineImage(node))}</p>`
      case 'toc':
        return toc(node, this.#site.markdown?.toc?.level ?? TOC_LEVELS, rendering)
      case 'macro-link':
        return this.#link(node, rendering)
      case 'macro':
        return node.name === 'badge' && node.content ? badge(node, rendering) : undefined
      default:
        return undefined
    }
  }

  #block(node: NodeOf<'block'>, rendering: Rendering): string | undefined {
    const { subtype, kwargs } = node.attributes
    const isDetails = rendering.settings.registry.of(node)?.name === 'details'
    if (!isDetails && subtype !== 'admonition') {
      if (subtype === 'raw')
        return rendering.builtIn({ ...node, attributes: { ...node.attributes, subtype: 'vp-raw' } })
      return inOurStyle(node, rendering)
    }

    const written = isDetails ? 'details' : (kwargs.class ?? node.classes[0] ?? 'note')
    // An alias such as `@tip` gives the name of its kind as the title, for which the site has words of its own.
    const named = kwargs.title?.toLowerCase()
    const kind = written === 'note' && named === 'info' ? named : (NEAREST_KIND.get(written) ?? written)
    const usual = this.#site.markdown?.container?.[`${kind}Label`] ?? (isDetails ? 'Details' : kind.toUpperCase())
    const title = rendering.label(node, 'title') ?? escapeHtml(kwargs.title && named !== kind ? kwargs.title : usual)
    const look = isDetails || CUSTOM_BLOCKS.includes(kind) ? undefined : 'info'
    const own = identity(
      { ...node, attributes: { ...node.attributes, subtype: null } },
      rendering,
      kind,
      look,
      'custom-block',
    )
    const content = rendering.renderAll(childrenOf(node))
    return isDetails
      ? `<details${own}${kwargs.open === 'true' ? ' open' : ''}><summary>${title}</summary>${content}</details>`
      : `<div${own}><p class="custom-block-title">${title}</p>${content}</div>`
  }

  #codeGroup(node: NodeOf<'blockgroup'>, rendering: Rendering): string {
    const group = `${digestOf(this.#env.relativePath).slice(0, 6)}-${++this.#groups}`
    let [tabs, blocks] = ['', '']
    for (const [index, item] of node.items.entries()) {
      const { title } = item.block.labels
      if (title) rendering.shownLabels.add(title)
      const code = codeIn(item.block) ?? item.block
      this.#tabs.add(code)
      const [id, label] = [`tab-${group}-${index}`, escapeHtml(title ? plainText(title.content) : item.slot)]
      tabs += `<input type="radio" name="group-${group}" id="${id}"${index === 0 ? ' checked' : ''}>`
      tabs += `<label data-title="${label}" for="${id}">${label}</label>`
      const html = rendering.under(item, () => rendering.render(code))
      const block = html.startsWith('<div class="language-') ? html : `<div class="vp-block">${html}</div>`
      blocks += index === 0 ? block.replace(/^<div class="[^"]*/, '$& active') : block
    }
    const title = rendering.label(node, 'title')
    const own = identity(
      node,
      rendering,
      'vp-code-group',
      blocks.includes(' vp-adaptive-theme') ? 'vp-adaptive-theme' : undefined,
    )
    const above = title === undefined ? '' : `<p><strong>${title}</strong></p>`
    return `${above}<div${own}><div class="tabs">${tabs}</div><div class="blocks">${blocks}</div></div>`
  }

  #link(node: NodeOf<'macro-link'>, rendering: Rendering): string | undefined {
    if (rendering.inLink) return undefined
    const { cleanUrls, markdown } = this.#site
    if (EXTERNAL.test(node.target)) {
      const attributes = Object.entries({ target: '_blank', rel: 'noreferrer', ...markdown?.externalLinks })
      const written = attributes.map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join('')
      return rendering.builtIn(node).replace(/^<a href="[^"]*"/, (start) => start + written)
    }
    // A published file's URL is not known yet.
    if (this.#page.placeholders.split(node.target).length > 1) return undefined
    const target = node.target.replace(TO_PAGE, (_, folder: string, name: string, extension?: string) =>
      name === 'index' && extension ? folder || './' : folder + name + (cleanUrls ? '' : '.html'),
    )
    return rendering.builtIn({ ...node, target })
  }
}

/** A tab's code, if that is all it has. `<< source` can only be in a group inside a block. */
function codeIn(tab: Node): Node | undefined {
  if (tab.type !== 'block') return tab.type === 'source' ? tab : undefined
  const [only, ...others] = tab.content
  const isPlain = tab.attributes.subtype === null && tab.attributes.kwargs.id === undefined && tab.classes.length === 0
  return isPlain && others.length === 0 && only?.type === 'source' && !only.labels.title ? only : undefined
}

/** For what Markdown does not have. Our stylesheet asks for this class around it. */
function inOurStyle(node: Node, rendering: Rendering): string | undefined {
  const isOurs = NOT_IN_MARKDOWN.has(rendering.settings.registry.of(node)?.name ?? node.attributes.subtype ?? '')
  return isOurs ? `<div class="mau">${rendering.builtIn(node)}</div>` : undefined
}

/** As in Markdown, the text of each item is a paragraph if blocks follow that of any. */
function looseItem(item: NodeOf<'list-item'>, list: Node | undefined, rendering: Rendering): string | undefined {
  const { content, blocks = [], checked, entry } = item
  if (content.length === 0 || checked !== undefined || entry) return undefined
  if (blocks.length === 0 && !(list?.type === 'list' && holdsBlocks(list))) return undefined
  return `<li><p>${rendering.renderAll(content)}</p>${rendering.renderAll(blocks)}</li>`
}

const listsWithBlocks = new WeakMap<Node, boolean>()

/** Each item asks, so the answer is kept. */
function holdsBlocks(list: NodeOf<'list'>): boolean {
  const holds = listsWithBlocks.get(list) ?? list.content.some((item) => item.type !== 'list' && !!item.blocks?.length)
  listsWithBlocks.set(list, holds)
  return holds
}

/** It has the levels that the site's `[[toc]]` has, unless a depth is given. */
function toc(node: NodeOf<'toc'>, levels: number[], rendering: Rendering): string {
  const within = (items: readonly NodeOf<'toc-item'>[]): NodeOf<'toc-item'>[] =>
    items.flatMap((item) =>
      levels.includes(item.header.level) ? { ...item, entries: within(item.entries) } : within(item.entries),
    )
  const hasDepth = node.attributes.kwargs.depth !== undefined || rendering.settings.tocDepth !== undefined
  const shown = hasDepth ? node : { ...node, nestedEntries: within(node.nestedEntries) }
  return rendering.builtIn(shown).replace('class="toc', 'class="table-of-contents')
}

function table(node: NodeOf<'table'>, rendering: Rendering): string {
  const title = rendering.label(node, 'title')
  const rows = rendering
    .content(node, node.content)
    .replace(/(?<=<t[dh](?: scope="col")?) class="align-(\w+)"/g, ' style="text-align:$1;"')
  return `<table${identity(node, rendering)} tabindex="0">${title === undefined ? '' : `<caption>${title}</caption>`}${rows}</table>`
}

function asInlineImage(node: NodeOf<'include-image'>): NodeOf<'macro-image'> {
  const { width = null, height = null } = node.attributes.kwargs
  return { ...node, type: 'macro-image', width, height }
}

function badge({ variant = 'tip', content = [] }: NodeOf<'macro'>, rendering: Rendering): string {
  return `<span class="VPBadge ${escapeHtml(BADGE_TYPES.get(variant) ?? variant)}">${rendering.renderAll(content)}</span>`
}
