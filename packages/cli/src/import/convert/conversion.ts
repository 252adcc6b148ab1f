import type { BlockNode, Diagnostic, InlineNode, NodeOf, Position } from '@mau-js/core'
import { messageAt, Span } from '@mau-js/core/internal/diagnostics'
import { comment, type SourceFile } from '@mau-js/core/internal/write'
import type { Definition, FootnoteDefinition, Nodes, RootContent } from 'mdast'
import type { MdxjsEsm } from 'mdast-util-mdx'
import type { Dialect, Flavour } from '../flavour.ts'
import { type VueScript, visit } from '../read/nodes.ts'
import type { Markdown } from '../read/read.ts'
import type { Script } from '../read/script.ts'
import type { Published, Site } from '../site/site.ts'
import { Anchors } from './anchors.ts'
import type { ComponentNames } from './component-names.ts'

type Placed = Pick<Nodes, 'position'>

/** What a site must provide for the new file to look as the old one did. */
export interface Needs {
  /** By selector: the component's old name and place. */
  components: Map<string, { name: string; at: Position }>
  /** Optional peer dependencies. */
  packages: Set<string>
  /** Languages that have no grammar. */
  languages: Set<string>
  /** Options of code blocks that have no equal, and are kept as tags. */
  tags: Set<string>
  hasHeaders: boolean
  /** What the page may not do without, and no longer has. */
  loss: 'a component has lost a prop' | 'an include is not carried over' | undefined
}

/** The two ways down the tree, for the rules whose nodes hold others. */
interface Rules {
  blocks(nodes: readonly RootContent[], conversion: Conversion): BlockNode[]
  inline(nodes: readonly RootContent[], conversion: Conversion): InlineNode[]
}

export interface Surroundings {
  source: SourceFile
  dialect: Dialect
  /** Default: if the dialect or the text suggests it. */
  mdx: boolean | undefined
  site: Site
  names: ComponentNames
  published?: Published | undefined
  /** A line to add to the front matter. */
  field?: string | undefined
}

/** What the rules share while one file is converted. */
export class Conversion {
  readonly flavour: Flavour
  readonly dialect: Dialect
  readonly site: Site
  readonly names: ComponentNames
  readonly anchors: Anchors
  readonly script: Script
  readonly warnings: Diagnostic[] = []
  readonly needs: Needs = {
    components: new Map(),
    packages: new Set(),
    languages: new Set(),
    tags: new Set(),
    hasHeaders: false,
    loss: undefined,
  }
  readonly definitions = new Map<string, Definition>()
  readonly footnotes = new Map<string, FootnoteDefinition>()
  /** In the order in which they are first mentioned, which gives them their numbers. */
  readonly mentionedFootnotes = new Set<FootnoteDefinition>()
  readonly usedDefinitions = new Set<string>()
  /** The URL that each link and image has been given. */
  readonly urls = new Map<Nodes, string>()
  /** What stays HTML, or has become a comment. The check does not look for it in the tree. */
  readonly keptAsWritten = new Set<Nodes>()
  /** Comments from inside a line, which go before its block. */
  readonly waitingComments: BlockNode[] = []
  /** Each `import` or `export` of MDX and each script of Vue's, with the comment that may come to hold it. */
  readonly statements = new Map<MdxjsEsm | VueScript, NodeOf<'raw'>>()
  groups = 0
  /** In `::: v-pre`, Vue leaves braces alone. */
  isVerbatim = false
  readonly #source: SourceFile
  readonly #rules: Rules

  constructor({ tree, script }: Markdown, { source, dialect, site, names }: Surroundings, rules: Rules) {
    this.#source = source
    this.#rules = rules
    this.flavour = dialect.flavour
    this.dialect = dialect
    this.names = names
    this.site = site
    this.anchors = new Anchors(dialect)
    this.script = script
    visit(tree, (node) => {
      if (node.type === 'definition' && !this.definitions.has(node.identifier))
        this.definitions.set(node.identifier, node)
      if (node.type === 'footnoteDefinition' && !this.footnotes.has(node.identifier))
        this.footnotes.set(node.identifier, node)
      if (node.type === 'linkReference' || node.type === 'imageReference') this.usedDefinitions.add(node.identifier)
    })
  }

  blocks(nodes: readonly RootContent[]): BlockNode[] {
    return this.#rules.blocks(nodes, this)
  }

  inline(nodes: readonly RootContent[]): InlineNode[] {
    return this.#rules.inline(nodes, this)
  }

  placeholderFor(node: MdxjsEsm | VueScript): BlockNode {
    const placeholder = comment('')
    this.statements.set(node, placeholder)
    return placeholder
  }

  placeOf({ position }: Placed): Span {
    return new Span(this.#source, position?.start.offset ?? 0, position?.end.offset ?? 0)
  }

  written(node: Nodes): string {
    const { start, end } = this.placeOf(node)
    return this.between(start, end)
  }

  between(start: number, end: number): string {
    return this.#source.text.slice(start, end)
  }

  warn(node: Placed, message: string, hint?: string): void {
    this.warnings.push(messageAt('warning', this.placeOf(node), 'not-imported', message, hint))
  }

  /** The URL that it has on the new site. */
  urlOf(url: string, node: Placed): string {
    return this.site.urlOf(url, (message) => this.warn(node, message))
  }

  keepExpression(node: Placed & { value: string }): void {
    const hint = 'A variable or a component can take its place.'
    this.keepAsComment(node, `{${node.value}}`, 'This JavaScript expression', hint)
  }

  /** `what` starts the warning's sentence. The comment goes before the block that is being converted. */
  keepAsComment(node: Placed, text: string, what: string, hint?: string): void {
    this.waitingComments.push(comment(text))
    this.warn(node, `${what} cannot be carried over, and stays as a comment.`, hint)
  }
}
