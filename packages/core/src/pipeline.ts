import { MauError } from './diagnostics/diagnostic.ts'
import { firstOf, listable, Recovery } from './diagnostics/recovery.ts'
import type { Reporter } from './diagnostics/reporter.ts'
import type { Compilation } from './document.ts'
import { fillFormatted, plainRendering } from './metadata/formatted.ts'
import { tocOf } from './metadata/outline.ts'
import { LARGE_DOCUMENT, reserveMemory } from './options/memory.ts'
import type { Renderers } from './options/node-renderers.ts'
import type { MauOptions } from './options/options.ts'
import type { Settings } from './options/settings.ts'
import { guarded } from './plugins/calls.ts'
import type { AsyncContext, Index } from './plugins/context.ts'
import { finishedHtml } from './plugins/html.ts'
import { contextAt } from './plugins/make-context.ts'
import { linkOutsideHeaders } from './plugins/outside-headers.ts'
import { withRemember } from './plugins/remember.ts'
import { declaredSymbols, symbolsOf, withoutPosition } from './plugins/symbols.ts'
import { type Site, sitesIn, type Transforming, transformAll } from './plugins/transform.ts'
import { ResultCache } from './prepare/cache.ts'
import { type Preparation, prepare } from './prepare/prepare.ts'
import { Reader, type ReadOptions } from './read.ts'
import { withRenderers } from './render/renderers.ts'
import { type Override, type Prepared, Rendering, type Target } from './render/rendering.ts'
import { warnOfUnshownLabels } from './render/unrendered.ts'
import { assignWrittenIds } from './resolve/header-ids.ts'
import { settingsFrom } from './settings.ts'
import { findTarget } from './targets/find-target.ts'
import { loadTemplates } from './templates/load.ts'
import { pagePrefixes } from './templates/prefixes.ts'
import { namesCall } from './templates/selector.ts'
import type { TemplateHooks, Templates } from './templates/templates.ts'
import { adopt } from './tree/adopt.ts'
import { UNPLACED } from './tree/build.ts'
import type { MauDocument, Metadata } from './tree/document.ts'
import type { BlockNode, MauSymbol, Node, NodeType, Position } from './tree/nodes.ts'
import { walk } from './tree/walk.ts'

export interface RenderOptions {
  /** Default: `'html'`. */
  target?: string | undefined
  /** The active template prefixes, strongest first. Default: the document's own, then `templates.prefixes`. */
  prefixes?: string[] | undefined
}

export interface LoadOptions extends ReadOptions, Pick<TemplateHooks, 'sawNodeType'> {
  /** What the document is going to be rendered to, if anything. */
  target?: string | undefined
  /** Whether the user's components are going to render their nodes. */
  withComponents?: boolean | undefined
}

/** How the compiler takes part in rendering. */
export interface RenderHooks extends TemplateHooks {
  /** May change the nodes just before they are rendered: the document's tree, and what engines made. */
  beforeRender?(trees: readonly Node[]): void | Promise<void>
  /** Is asked about every node before the templates are. */
  override?: Override | undefined
  /** In place of the whole body. */
  only?: BlockNode[] | undefined
  /** In place of the target's own. */
  renderers?: Renderers | undefined
}

export interface Rendered {
  output: string
  /** The document's table of contents alone, with the `page` prefixes. */
  renderToc(): string
}

interface Output {
  target: Target
  templates: Templates | undefined
}

type Surroundings = Pick<Compilation, 'files' | 'reporter' | 'language' | 'words' | 'index'>

/** All the stages, for one set of options. */
export class Pipeline {
  readonly settings: Settings
  /** Whether the first document got warnings that are about the templates, and so about all documents. */
  warnedOfTemplates = false
  readonly #cache: ResultCache
  /** For results that hold only as long as these settings do. */
  readonly #memory = new ResultCache()
  /** By the target's name. Template warnings are reported once, on the first document. */
  readonly #outputs = new Map<string, Promise<Output>>()

  constructor(options: MauOptions, cache = new ResultCache()) {
    this.settings = settingsFrom(options)
    this.#cache = cache
  }

  /** The synchronous stages. The calls of plugins' constructs stay as they were written. */
  read(input: string | Uint8Array, options: ReadOptions = {}): Compilation {
    const reader = new Reader(this.settings, this.#withIndex(input, options))
    try {
      return reader.finish(reader.resolve(reader.parse(input, this.settings), false))
    } catch (error) {
      throw reader.failure(error)
    }
  }

  /** Like `read`, with what plugins do to the tree. */
  async load(input: string | Uint8Array, options: LoadOptions = {}): Promise<Compilation> {
    const { settings } = this
    const { target } = options
    // Mau is written as it was read.
    if (settings.plugins.length === 0 || target === 'mau') return this.read(input, options)
    const reader = new Reader(settings, this.#withIndex(input, options))
    const { recovery } = reader
    try {
      const draft = reader.parse(input, settings)
      const contextFor = (at: Position, plugin?: string) => this.contextAt(at, plugin, target, draft, draft.metadata)
      for (const { name, language } of settings.plugins) {
        if (!language || draft.language !== undefined) continue
        const { position } = draft.tree
        const given = await guarded(name, position, () => language(contextFor(position, name)))
        if (typeof given === 'string') reader.setLanguage(draft, given)
      }
      // A plugin cannot be blamed for what it makes of a tree with gaps.
      const isWhole = recovery.errors.length === 0
      if (isWhole && draft.sites.length > 0) {
        // The index has the ids of the document as it is written.
        assignWrittenIds(draft.tree, settings, reader.reporter.warn)
        await this.#transform(draft.sites, draft, contextFor, recovery, options)
      }
      if (recovery.errors.length === 0 && settings.plugins.some(({ findHeader }) => findHeader))
        await linkOutsideHeaders(draft.tree, settings.plugins, contextFor)
      const compilation = reader.resolve(draft, isWhole && recovery.errors.length === 0)
      const { document } = compilation
      const { position } = document.tree
      // The index leaves out what fails, so it is reported here.
      if (recovery.errors.length === 0) declaredSymbols(compilation, settings, (error) => recovery.report(error))
      for (const { name, prepare } of recovery.errors.length === 0 ? settings.plugins : []) {
        if (!prepare) continue
        await guarded(name, position, async () => {
          await prepare(document, contextFor(position, name))
          adopt(document.tree, position, (at) => at === UNPLACED)
          this.refreshOutline(compilation)
        })
      }
      addDependencies(compilation)
      return reader.finish(compilation)
    } catch (error) {
      throw reader.failure(error)
    }
  }

  async #transform(
    sites: Site[],
    { reporter }: Surroundings,
    contextAt: Transforming['contextAt'],
    recovery: Recovery,
    options: LoadOptions,
  ): Promise<void> {
    const { settings } = this
    const { templates } = await this.#outputFor(options.target ?? 'html', reporter)
    const selectors = [...(templates?.selectors ?? []), ...(options.withComponents ? settings.components : [])]
    const isTaken = ({ node, parent, construct }: Site) => {
      options.sawNodeType?.(node.type)
      if (node.type === 'engine' && settings.engines.has(node.engine) && construct.transform) return true
      return selectors.some((selector) => namesCall(selector, construct.name, node, parent))
    }
    await transformAll(sites, { contextAt, isTaken, recovery })
  }

  /** Whether `load` would make more of a document than `read` did. */
  needsLoad({ sites }: Compilation): boolean {
    return (
      sites.length > 0 ||
      this.settings.plugins.some(({ prepare, language, findHeader }) => prepare || language || findHeader)
    )
  }

  /** What a plugin's asynchronous function gets, for its work at a place. */
  contextAt(
    at: Position,
    plugin: string | undefined,
    target: string | undefined,
    around: Surroundings,
    metadata: Metadata,
  ): AsyncContext {
    const { settings } = this
    const { files, reporter, language, words, index } = around
    const { version, options } = settings.plugins.find(({ name }) => name === plugin) ?? {}
    const mayKeep = plugin === undefined || version !== undefined
    const context = {
      ...contextAt(at, { settings, files, warn: reporter.warn }),
      target,
      metadata,
      language,
      openedBy: files.options.openedBy,
      words,
      index: index as Index,
    }
    const cacheFor = (keep: boolean) => (keep && mayKeep ? this.#cache : this.#memory)
    return withRemember(context, cacheFor, JSON.stringify([plugin, version, options]))
  }

  /** Makes the ToC and the formatted metadata again, after the nodes that they show have been changed. */
  refreshOutline({ document, resolved, formatted, words }: Compilation): void {
    document.toc = tocOf(resolved, this.settings)
    if (formatted.length > 0) fillFormatted(document.metadata, formatted, plainRendering(this.settings, words))
  }

  async render(compilation: Compilation, options: RenderOptions = {}, hooks: RenderHooks = {}): Promise<Rendered> {
    try {
      if (compilation.errors.length > 0) throw firstOf(compilation.errors)
      const rendered = await this.#render(compilation, options, hooks)
      compilation.reporter.throwIfRaised()
      return rendered
    } catch (error) {
      if (error instanceof MauError) error.warnings = compilation.reporter.warnings
      throw error
    }
  }

  /** The slow work for a target: engines, maths and syntax highlighting. */
  async prepare(compilation: Compilation, name: string, onlyEngines = false): Promise<Preparation> {
    const { target } = await this.#outputFor(name, compilation.reporter)
    const contextFor = (at: Position, plugin: string | undefined) =>
      this.contextAt(at, plugin, name, compilation, compilation.document.metadata)
    const transform = async (tree: Node) => {
      const sites = sitesIn(tree, this.settings.registry)
      compilation.sites.push(...sites)
      await this.#transform(sites, compilation, contextFor, new Recovery({ strict: true }), { target: name })
    }
    const tools = { settings: this.settings, cache: this.#cache, memory: this.#memory, contextFor, transform }
    const prepared = await prepare(compilation, target, tools, onlyEngines)
    if (prepared.made.size > 0) addDependencies(compilation)
    return prepared
  }

  async #render(whole: Compilation, options: RenderOptions, hooks: RenderHooks): Promise<Rendered> {
    const { settings } = this
    const compilation = hooks.only ? partOf(whole, hooks.only) : whole
    const { document, resolved, reporter, formatted } = compilation
    const { target: name = 'html' } = options
    const { target: usual, templates } = await this.#outputFor(name, reporter)
    const target = hooks.renderers ? withRenderers(usual, hooks.renderers) : usual
    if (compilation.size > LARGE_DOCUMENT)
      reserveMemory(memoryToRender(compilation, target), document.tree.position, settings.limits)
    const prepared = await this.prepare(compilation, name)
    if (hooks.beforeRender) await hooks.beforeRender(prepared.trees)

    const renderingWith = (prefixes: readonly string[], own?: Override, about?: MauDocument) => {
      const pass = templates?.pass(compilation, prefixes, hooks)
      const noting = settings.templates?.paths?.length && hooks.sawNodeType ? notingTypes(hooks.sawNodeType) : undefined
      const overrides = [own, noting, pass?.override].filter((override) => override !== undefined)
      const { files, words } = compilation
      return new Rendering({
        target,
        settings,
        reporter,
        prepared,
        about,
        files,
        words,
        overrides,
        matching: pass?.matching,
      })
    }
    const prefixes = options.prefixes ?? this.prefixesOf(compilation)
    if (name === 'html' && formatted.length > 0) fillFormatted(document.metadata, formatted, renderingWith(prefixes))
    const rendering = renderingWith(prefixes, hooks.override, document)
    let output = withOtherFormulas(prepared, () => rendering.render(document.tree))
    warnOfUnshownLabels(prepared.labels, rendering)
    for (const { type, word, tell } of compilation.pending)
      if (!target.lossless && !templates?.has(type, word, hooks)) tell(reporter.warn)
    if (name === 'html' && settings.plugins.length > 0 && !hooks.only) {
      const contextFor = (plugin: string) =>
        this.contextAt(document.tree.position, plugin, name, compilation, document.metadata)
      output = await finishedHtml(output, settings.plugins, compilation.sites, document.tree.position, contextFor)
    }
    return { output, renderToc: () => renderingWith(pagePrefixes(prefixes)).render(resolved.toc) }
  }

  /** The prefixes that are active for a document, strongest first. */
  prefixesOf({ prefixes }: Compilation): string[] {
    return prefixes.concat(this.settings.templates?.prefixes ?? [])
  }

  /** Outside a project, a document is all that there is. It is read once more if its symbols are asked for. */
  #withIndex(input: string | Uint8Array, options: ReadOptions): ReadOptions {
    if (options.index) return options
    let own: MauSymbol[] | undefined
    const symbols: Index['symbols'] = async (kind, { name, file } = {}) => {
      const quietly = { ...options, quiet: true, recover: true }
      own ??= symbolsOf(this.read(input, quietly), this.settings).map(withoutPosition)
      const isWanted = (symbol: MauSymbol) =>
        [kind ?? symbol.kind].flat().includes(symbol.kind) &&
        (name === undefined || name === symbol.name || name === symbol.id) &&
        (file ?? symbol.file) === symbol.file
      return structuredClone(own.filter(isWanted))
    }
    return { ...options, index: { symbols } }
  }

  #outputFor(name: string, reporter: Reporter): Promise<Output> {
    let output = this.#outputs.get(name)
    if (!output) {
      const { settings } = this
      output = findTarget(name, settings).then(async (target) => {
        const before = reporter.raised.length
        const templates = await loadTemplates(settings, target, (at, code, ...details) => {
          this.warnedOfTemplates ||= settings.warnings?.[code] !== 'off'
          reporter.warn(at, code, ...details)
        })
        // An error in the templates fails every document, not only the first.
        if (reporter.raised.length > before) throw firstOf(reporter.raised.slice(before))
        return { target, templates }
      })
      this.#outputs.set(name, output)
    }
    return output
  }
}

function partOf(compilation: Compilation, content: BlockNode[]): Compilation {
  const { document } = compilation
  return { ...compilation, document: { ...document, tree: { ...document.tree, content, closingFootnotes: null } } }
}

export function addDependencies({ document, files }: Compilation): void {
  for (const file of files.dependencies) if (!document.dependencies.includes(file)) document.dependencies.push(file)
}

/** A bad formula is an error only once it is rendered. Then the others are listed with it. */
function withOtherFormulas({ formulas }: Prepared, render: () => string): string {
  try {
    return render()
  } catch (error) {
    const errors = [...(formulas?.values() ?? [])].filter((result) => result instanceof MauError)
    // A template or a component has taken over those before it.
    const index = errors.indexOf(error as MauError)
    throw index < 0 ? error : firstOf(listable(errors.slice(index)))
  }
}

function memoryToRender({ document, size }: Compilation, { memoryPerNode = 250, highlights }: Target): number {
  let bytes = size * 10
  walk(document.tree, (node) => {
    bytes += memoryPerNode
    // Dense code has an element for every other character.
    if (highlights && node.type === 'source-line') bytes += node.lineContent.length * 50
  })
  return bytes
}

/** Renders nothing, and tells of each type of node once. */
function notingTypes(tell: (type: NodeType) => void): Override {
  const seen = new Set<NodeType>()
  return ({ type }) => {
    if (!seen.has(type)) tell(type)
    seen.add(type)
    return undefined
  }
}
