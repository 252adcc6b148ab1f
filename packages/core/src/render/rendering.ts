import { errorAt, type MauError } from '../diagnostics/diagnostic.ts'
import type { Reporter } from '../diagnostics/reporter.ts'
import type { FileAccess } from '../input/files.ts'
import type { Code, NodeRenderers, RenderContext } from '../options/node-renderers.ts'
import type { Settings } from '../options/settings.ts'
import { argsOf, guarded } from '../plugins/calls.ts'
import { linesRunOn } from '../tree/line-breaks.ts'
import { markerRole } from '../tree/markers.ts'
import type {
  BlockNode,
  ContainerNode,
  EngineNode,
  LabelNode,
  Labels,
  MacroNode,
  Node,
  ParagraphLineNode,
  ParagraphNode,
  SourceNode,
} from '../tree/nodes.ts'
import { snippetOf } from '../tree/snippets.ts'
import { childrenOf } from '../tree/walk.ts'
import { ENGLISH, type Words } from '../words/words.ts'
import { admonitionOf } from './admonition.ts'
import { Anchors } from './anchors.ts'
import { debugReport } from './debug-report.ts'
import { Highlighted } from './highlighted.ts'
import { firstLineNumber } from './line-numbers.ts'

/** A format to render to. */
export interface Target {
  name: string
  /** Of its files and its templates, without the dot. */
  extension: string
  nodes: Partial<NodeRenderers<Rendering>>
  /** A node's children as one text, where that is more than joining them in the usual way. */
  content?(parent: Node, children: readonly Node[], rendering: Rendering): string | undefined
  /** Makes text safe in this format. */
  escape?(text: string): string
  /** Whether it shows highlighted code. */
  highlights?: boolean
  /** It shows the tree as it was written, so no engine is run and no URL is changed. */
  asWritten?: true
  /** Runs a construct's own renderer, where the target must keep track of what that renders. */
  around?(node: Node, rendering: Rendering, render: () => string): string
  /** It holds the whole tree as data, so it leaves out no label. */
  lossless?: boolean
  /** The bytes of memory that it takes for a node, where that is far more than for text. */
  memoryPerNode?: number
  /** Folders of its own templates, which are read before the user's. */
  templatePaths?: string[]
}

/** What the slow stage made, for the renderer to look up. */
export interface Prepared {
  highlighted: Highlighted
  /** The inline colours of each source block, when the highlighter has themes. */
  colours: Map<SourceNode, string>
  /** Finished output, or nodes to render. */
  made: Map<EngineNode, string | BlockNode[]>
  /** The MathML of each inline formula, or why it has none. */
  formulas?: Map<MacroNode, string | MauError> | undefined
}

/** Renders a node in place of the target, or gives `undefined` to leave it to the next in line. */
export type Override = (node: Node, parent: Node | undefined, rendering: Rendering) => string | undefined

type Matching = (node: Node, parent: Node | undefined) => string[]

/** What the document says of itself, for the formats that have a place for it. */
export interface About {
  title: string | undefined
  metadata: Record<string, unknown>
}

export interface RenderingOptions {
  target: Target
  settings: Settings
  reporter: Reporter
  prepared?: Prepared
  about?: About
  words?: Words
  /** For the targets whose output makes another tool read files. */
  files?: FileAccess
  /** Asked in this order: components, then templates. */
  overrides?: readonly Override[]
  /** For `#mau:debug`: the templates that match a node, the winner first. */
  matching?: Matching | undefined
}

type Renderer = (node: Node, rendering: Rendering) => string

const SEPARATORS: Partial<Record<Node['type'], string>> = { document: '\n', source: '\n' }

/** The types of node that a construct may have a look for. */
const CALLS = ['macro', 'include', 'engine', 'block', 'list', 'table']

const tables = new WeakMap<Target, Map<string, Renderer>>()

/** One pass over a tree for one target. */
export class Rendering implements RenderContext {
  readonly target: Target
  readonly settings: Settings
  readonly reporter: Reporter
  readonly prepared: Prepared
  readonly title: string | undefined
  readonly metadata: Record<string, unknown>
  readonly files: FileAccess | undefined
  readonly words: Words
  readonly anchors = new Anchors()
  readonly shownLabels = new Set<LabelNode>()
  /** True inside a link, which cannot hold another. */
  inLink = false
  /** True while a copy of something is rendered, such as a header's text in the ToC. A copy defines no ids. */
  inCopy = false
  readonly #renderers: Map<string, Renderer>
  readonly #overrides: readonly Override[]
  readonly #matching: Matching | undefined
  /** Half of all nodes are text. This is its renderer, if nothing could be asked first. */
  readonly #text: Renderer | undefined
  #parent: Node | undefined

  constructor({
    target,
    settings,
    reporter,
    prepared,
    about,
    words = ENGLISH,
    files,
    overrides = [],
    matching,
  }: RenderingOptions) {
    this.target = target
    this.settings = settings
    this.reporter = reporter
    this.prepared = prepared ?? { highlighted: new Highlighted(), colours: new Map(), made: new Map() }
    this.files = files
    this.words = words
    this.title = about?.title
    this.metadata = about?.metadata ?? {}
    this.#renderers = Rendering.#renderersOf(target)
    this.#overrides = overrides
    this.#matching = matching
    this.#text = overrides.length === 0 ? this.#renderers.get('text') : undefined
  }

  /** Whether anything but the target itself may render a node. */
  get overridden(): boolean {
    return this.#overrides.length > 0
  }

  render(node: Node): string {
    if (node.attributes.internalTags.length > 0) this.#debug(node)
    return this.#overrides.length === 0 ? this.builtIn(node) : this.#renderOverridden(node)
  }

  /** The target's own output for a node. Its children can still be overridden. */
  builtIn(node: Node): string {
    const renderer = this.#renderers.get(node.type)
    return renderer ? renderer(node, this) : this.#missing(node)
  }

  #missing(node: Node): never {
    const { name, extension } = this.target
    const message = `The target "${name}" has nothing to render a "${node.type}" with.`
    throw errorAt(node.position, 'missing-template', message, `Add the template ${node.type}.${extension}.`)
  }

  renderAll(nodes: readonly Node[], separator = ''): string {
    let output = ''
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as Node
      if (index > 0) output += separator
      output += node.type === 'text' && this.#text ? this.#text(node, this) : this.render(node)
    }
    return output
  }

  /** With a space between them, but for Chinese and Japanese. */
  lines({ content }: ParagraphNode): string {
    let output = ''
    let previous: ParagraphLineNode | undefined
    for (const line of content) {
      if (previous) output += linesRunOn(previous, line) ? '' : ' '
      output += this.render(line)
      previous = line
    }
    return output
  }

  /** A node's children as one text: what a template gets as `content`. */
  content(parent: Node, children: readonly Node[] = childrenOf(parent)): string {
    const own = this.target.content?.(parent, children, this)
    if (own !== undefined) return own
    if (parent.type === 'paragraph') return this.lines(parent)
    if (parent.type !== 'engine') return this.renderAll(children, SEPARATORS[parent.type])
    const made = this.prepared.made.get(parent) ?? []
    return typeof made === 'string' ? made : this.renderAll(made)
  }

  escape(text: string): string {
    return this.target.escape?.(text) ?? text
  }

  label(node: { labels: Labels }, role: string): string | undefined {
    const label = node.labels[role]
    if (!label) return undefined
    this.shownLabels.add(label)
    return this.render(label)
  }

  heading(node: ContainerNode): string | undefined {
    const construct = this.settings.registry.of(node)
    const own = construct && 'heading' in construct ? construct.heading?.(node, this.words) : undefined
    return own ?? admonitionOf(node, this.words)?.heading
  }

  code(node: SourceNode | MacroNode): Code {
    const block = node.type === 'macro' ? snippetOf(node) : node
    const explanations = new Map<string, string>()
    for (const { marker } of block.content) {
      const text = marker && !explanations.has(marker.value) && this.label(block, markerRole(marker.value))
      if (text) explanations.set(marker.value, text)
    }
    const lines = block.content.map((line) => this.prepared.highlighted.ofLine(line))
    return { lines, firstLineNumber: firstLineNumber(block, this), explanations }
  }

  made(node: EngineNode): string | BlockNode[] | undefined {
    return this.prepared.made.get(node)
  }

  /** Runs `render` with `inLink` or `inCopy` on. */
  within<Result>(mode: 'inLink' | 'inCopy', render: () => Result): Result {
    const before = this[mode]
    this[mode] = true
    const result = render()
    this[mode] = before
    return result
  }

  /** What a node would be without the first override, for that override to build on. */
  withoutFirstOverride(node: Node, parent: Node | undefined): string {
    return this.#ask(this.#overrides.slice(1), node, parent)
  }

  hasTemplate(node: Node, parent: Node | undefined): boolean {
    return (this.#matching?.(node, parent).length ?? 0) > 0
  }

  /** Runs `render` with this node as the parent of what it renders. */
  under<Result>(node: Node, render: () => Result): Result {
    const before = this.#parent
    // The parent of a line's content is the paragraph.
    if (node.type !== 'paragraph-line') this.#parent = node
    const result = render()
    this.#parent = before
    return result
  }

  warn(node: Node, code: string, message: string, hint?: string): void {
    this.reporter.warn(node.position, code, message, hint)
  }

  static #renderersOf(target: Target): Map<string, Renderer> {
    const known = tables.get(target)
    if (known) return known
    // The table pairs each type with its own node, which TypeScript cannot follow through a lookup.
    const table = new Map(Object.entries(target.nodes) as [string, Renderer][])
    for (const type of CALLS) {
      const usual = table.get(type)
      table.set(type, (node, out) => out.#byConstruct(node) ?? (usual ? usual(node, out) : out.#missing(node)))
    }
    tables.set(target, table)
    return table
  }

  #byConstruct(node: Node): string | undefined {
    const { settings, target } = this
    const construct = settings.registry.of(node)
    const render = construct?.render?.[target.name]
    if (!render) return undefined
    // A built-in's look is for what its own engine has made, in our own target.
    const isOurs = construct.plugin === undefined
    if (isOurs && (settings.targets?.[target.name] || (node.type === 'engine' && settings.engines.has(node.engine))))
      return undefined
    let output: string | undefined
    const run = () => {
      output = guarded(construct.plugin, node.position, () => {
        const made = render(node as never, this, argsOf(node, construct))
        if (made === undefined || typeof made === 'string') return made
        throw new TypeError(`"render.${target.name}" must return a string at once.`)
      })
      return output ?? ''
    }
    const whole = target.around?.(node, this, run) ?? run()
    return output === undefined ? undefined : whole
  }

  #renderOverridden(node: Node): string {
    const parent = this.#parent
    return this.under(node, () => this.#ask(this.#overrides, node, parent))
  }

  #ask(overrides: readonly Override[], node: Node, parent: Node | undefined): string {
    let output: string | undefined
    for (const override of overrides) output ??= override(node, parent, this)
    return output ?? this.builtIn(node)
  }

  #debug(node: Node): void {
    if (this.inCopy || !node.attributes.internalTags.includes('debug')) return
    this.reporter.debug(node.position, debugReport(node, this.#matching?.(node, this.#parent) ?? [], this.target.name))
  }
}
