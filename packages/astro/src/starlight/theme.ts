import type { PageFacts, Theme, ThemeContext } from '@mau-js/compiler/internal/host'
import type { Node, NodeOf } from '@mau-js/core'
import { escapeHtml, isTabs, plainText } from '@mau-js/core/internal/tree'
import { runtimeFile } from '../runtime-file.ts'
import { aside, badge } from './asides.ts'
import { card, cardGrid } from './cards.ts'
import { chooseFrame, codeOptionsOf } from './code-options.ts'
import { fileTree, fileTreeEntry, looseItem, steps } from './lists.ts'
import { Tabs } from './tabs.ts'
import { titleTextOf, use, withoutSubtype } from './use.ts'

const CODE = runtimeFile('starlight/code.js')

export interface BlockSettings {
  expressiveCode: boolean
  /** Whether Expressive Code has the grammar of Mau itself. */
  hasGrammar: boolean
}

/** All that the theme knows of the site. A cached page is keyed by it. */
export interface ThemeSettings extends BlockSettings {
  headingLinks: boolean
  hasBlog: boolean
  isEntry: boolean
}

/** Gives the nodes of one page to Starlight's own components. */
export class StarlightTheme implements Theme {
  readonly #config: ThemeSettings
  /** Starlight shows the title by itself. */
  readonly #titleHeader: Node | undefined
  readonly #tabs = new Tabs()

  constructor({ compilation: { document, resolved } }: PageFacts, config: ThemeSettings) {
    const [first] = resolved.headers
    const isTitle =
      config.isEntry && first && !('title' in document.metadata) && plainText(first.content) === document.title
    this.#config = config
    this.#titleHeader = isTitle ? first : undefined
  }

  source(node: NodeOf<'source'>, { parent, rendering }: ThemeContext) {
    // In a tab, the title is the tab's label.
    const title = this.#tabs.isTab(parent) ? undefined : titleTextOf(node)
    const lacksGrammar = !this.#config.hasGrammar && node.language.toLowerCase() === 'mau'
    // Without a component of the theme's, the block is our own. The theme's cannot show a plugin's decorations.
    if (!this.#config.expressiveCode || lacksGrammar || node.decorations) return void chooseFrame(node, title)
    return { module: CODE, props: codeOptionsOf(node, title, rendering) }
  }

  render(node: Node, context: ThemeContext): string | undefined {
    switch (node.type) {
      case 'document':
        return context.rendering.builtIn(node) + use('Styles', {}, '', context)
      case 'header':
        return this.#header(node, context)
      case 'block':
        return block(node, context)
      case 'list':
        return list(node, context)
      case 'list-item':
        return node.entry ? fileTreeEntry(node, context) : looseItem(node, context)
      case 'blockgroup':
        return isTabs(node) ? this.#tabs.group(node, context) : undefined
      case 'blockgroup-item':
        return this.#tabs.isTab(node) ? this.#tabs.tab(node, context) : undefined
      case 'macro':
        return node.name === 'badge' ? badge(node, context) : undefined
      case 'include':
        return node.ctype === 'more' && this.#config.hasBlog ? use('ExcerptEnd', {}, '', context) : undefined
      case 'verbatim':
        return `<code dir="auto">${escapeHtml(node.value)}</code>`
      default:
        return undefined
    }
  }

  #header(node: NodeOf<'header'>, context: ThemeContext): string | undefined {
    const { rendering } = context
    const { internalId: id, level, attributes } = node
    if (node === this.#titleHeader) return `<span id="${escapeHtml(id)}"></span>`
    if (!this.#config.headingLinks || rendering.inCopy || !rendering.anchors.claim(id)) return undefined
    const classes = [attributes.subtype, ...(attributes.kwargs.classes?.split(',') ?? [])].join(' ').trim()
    const props = { id, level: Math.min(level, 6), ...(classes && { class: classes }) }
    return use('AnchorHeading', props, rendering.renderAll(node.content), context)
  }
}

function block(node: NodeOf<'block'>, context: ThemeContext): string | undefined {
  const construct = context.rendering.settings.registry.of(node)?.name
  if (construct === 'cards') return cardGrid(node, context)
  if (construct === 'card') return card(node, context)
  // Starlight styles the element itself.
  if (construct === 'details') return context.rendering.builtIn(withoutSubtype(node))
  return node.attributes.subtype === 'admonition' ? aside(node, context) : undefined
}

function list(node: NodeOf<'list'>, context: ThemeContext): string | undefined {
  const construct = context.rendering.settings.registry.of(node)?.name
  if (construct === 'steps') return steps(node, context)
  if (construct === 'tree') return fileTree(node, context)
  return construct === 'cards' ? cardGrid(node, context) : undefined
}
