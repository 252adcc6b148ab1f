import { MauError } from './diagnostics/diagnostic.ts'
import { firstOf, listable } from './diagnostics/recovery.ts'
import { Reporter } from './diagnostics/reporter.ts'
import type { Compilation, MauDocument } from './document.ts'
import { FileAccess, type FileAccessOptions } from './input/files.ts'
import { fillFormatted, plainRendering } from './metadata/formatted.ts'
import { tocOf } from './metadata/outline.ts'
import { LARGE_DOCUMENT, reserveMemory } from './options/memory.ts'
import type { MauOptions } from './options/options.ts'
import { type Settings, settingsFrom } from './options/settings.ts'
import { ResultCache } from './prepare/cache.ts'
import { prepare } from './prepare/prepare.ts'
import { type ReadOptions, readDocument } from './read.ts'
import { type Override, type Prepared, Rendering, type Target } from './render/rendering.ts'
import { warnOfUnshownLabels } from './render/unrendered.ts'
import { findTarget } from './targets/find-target.ts'
import { loadTemplates } from './templates/load.ts'
import { pagePrefixes } from './templates/prefixes.ts'
import type { TemplateHooks, Templates } from './templates/templates.ts'
import type { Node, NodeType } from './tree/nodes.ts'
import { walk } from './tree/walk.ts'

export interface RenderOptions {
  /** Default: `'html'`. */
  target?: string | undefined
  /** The active template prefixes, strongest first. Default: the document's own, then `templates.prefixes`. */
  prefixes?: string[] | undefined
}

/** How a bundler plugin or the command takes part in rendering. */
export interface RenderHooks extends TemplateHooks {
  /** May change the nodes just before they are rendered: the document's tree, and what engines made. */
  beforeRender?(trees: readonly Node[]): void | Promise<void>
  /** Is asked about every node before the templates are. */
  override?: Override | undefined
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

/** All the stages, for one set of options. */
export class Pipeline {
  readonly settings: Settings
  /** Whether the first document got warnings that are about the templates, and so about all documents. */
  warnedOfTemplates = false
  readonly #cache: ResultCache
  /** By the target's name. Template warnings are reported once, on the first document. */
  readonly #outputs = new Map<string, Promise<Output>>()

  constructor(options: MauOptions, cache = new ResultCache()) {
    this.settings = settingsFrom(options)
    this.#cache = cache
  }

  read(input: string | Uint8Array, options?: ReadOptions): Compilation {
    return readDocument(input, this.settings, options)
  }

  /** A compilation with the same tree, and with warnings and a record of files of its own. */
  fork(compilation: Compilation, access: FileAccessOptions): Compilation {
    const reporter = new Reporter(this.settings.onMessage, [...compilation.document.warnings], this.settings.warnings)
    const document = { ...compilation.document, warnings: reporter.warnings }
    return { ...compilation, document, reporter, files: new FileAccess(this.settings, reporter.warn, access) }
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

  async #render(compilation: Compilation, options: RenderOptions, hooks: RenderHooks): Promise<Rendered> {
    const { settings } = this
    const { document, resolved, reporter, formatted } = compilation
    const { target, templates } = await this.#outputFor(options.target ?? 'html', reporter)
    if (compilation.size > LARGE_DOCUMENT)
      reserveMemory(memoryToRender(compilation, target), document.tree.position, settings.limits)
    const prepared = await prepare(compilation, target, settings, this.#cache)
    if (hooks.beforeRender) await hooks.beforeRender(prepared.trees)

    const renderingWith = (prefixes: readonly string[], own?: Override, about?: MauDocument) => {
      const pass = templates?.pass(compilation, prefixes, hooks)
      const noting = settings.templates?.paths?.length && hooks.sawNodeType ? notingTypes(hooks.sawNodeType) : undefined
      const overrides = [own, noting, pass?.override].filter((override) => override !== undefined)
      return new Rendering({
        target,
        settings,
        reporter,
        prepared,
        about,
        files: compilation.files,
        words: compilation.words,
        overrides,
        matching: pass?.matching,
      })
    }
    const prefixes = options.prefixes ?? this.prefixesOf(compilation)
    if (target.name === 'html' && formatted.length > 0)
      fillFormatted(document.metadata, formatted, renderingWith(prefixes))
    const rendering = renderingWith(prefixes, hooks.override, document)
    const output = withOtherFormulas(prepared, () => rendering.render(document.tree))
    warnOfUnshownLabels(prepared.labels, rendering)
    for (const { type, tell } of compilation.pending) if (!target.lossless && !templates?.has(type)) tell(reporter.warn)
    return { output, renderToc: () => renderingWith(pagePrefixes(prefixes)).render(resolved.toc) }
  }

  /** The prefixes that are active for a document, strongest first. */
  prefixesOf({ prefixes }: Compilation): string[] {
    return prefixes.concat(this.settings.templates?.prefixes ?? [])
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
