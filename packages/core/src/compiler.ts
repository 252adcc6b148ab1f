import type { Warn } from './diagnostics/diagnostic.ts'
import type { Compilation, MauDocument } from './document.ts'
import { fillFormatted } from './metadata/formatted.ts'
import type { MauOptions } from './options/options.ts'
import { type Settings, settingsFrom } from './options/settings.ts'
import { prepare } from './prepare/prepare.ts'
import { localServices, type Services } from './prepare/services.ts'
import { type ReadOptions, readDocument } from './read.ts'
import { type Override, Rendering, type Target } from './render/rendering.ts'
import { warnOfUnshownLabels } from './render/unrendered.ts'
import { findTarget } from './targets/find-target.ts'
import { loadTemplates } from './templates/load.ts'
import { pagePrefixes } from './templates/prefixes.ts'
import type { TemplateHooks, Templates } from './templates/templates.ts'
import type { Node, NodeType } from './tree/nodes.ts'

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
export class Compiler {
  readonly settings: Settings
  readonly #services: Services
  /** By the target's name. What is amiss in its templates is told to the first document that is rendered. */
  readonly #outputs = new Map<string, Promise<Output>>()

  constructor(options: MauOptions, services: Services = localServices()) {
    this.settings = settingsFrom(options)
    this.#services = services
  }

  read(input: string | Uint8Array, options?: ReadOptions): Compilation {
    return readDocument(input, this.settings, options)
  }

  async render(compilation: Compilation, options: RenderOptions = {}, hooks: RenderHooks = {}): Promise<Rendered> {
    const { settings } = this
    const { document, resolved, reporter, formatted } = compilation
    const { target, templates } = await this.#outputFor(options.target ?? 'html', reporter.warn)
    const prepared = await prepare(compilation, target, settings, this.#services)
    if (hooks.beforeRender) await hooks.beforeRender(prepared.trees)

    const renderingWith = (prefixes: readonly string[], own?: Override, about?: MauDocument) => {
      const pass = templates?.pass(compilation, prefixes, hooks)
      const noting = settings.templates?.paths?.length && hooks.sawNodeType ? notingTypes(hooks.sawNodeType) : undefined
      const overrides = [own, noting, pass?.override].filter((override) => override !== undefined)
      return new Rendering({ target, settings, reporter, prepared, about, overrides, matching: pass?.matching })
    }
    const prefixes = options.prefixes ?? this.prefixesOf(compilation)
    if (target.name === 'html' && formatted.length > 0)
      fillFormatted(document.metadata, formatted, renderingWith(prefixes))
    const rendering = renderingWith(prefixes, hooks.override, document)
    const output = rendering.render(document.tree)
    warnOfUnshownLabels(prepared.labels, rendering)
    return { output, renderToc: () => renderingWith(pagePrefixes(prefixes)).render(resolved.toc) }
  }

  /** The prefixes that are active for a document, strongest first. */
  prefixesOf({ prefixes }: Compilation): string[] {
    return prefixes.concat(this.settings.templates?.prefixes ?? [])
  }

  #outputFor(name: string, warn: Warn): Promise<Output> {
    let output = this.#outputs.get(name)
    if (!output) {
      const { settings } = this
      output = findTarget(name, settings).then(async (target) => ({
        target,
        templates: await loadTemplates(settings, target, warn),
      }))
      this.#outputs.set(name, output)
    }
    return output
  }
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
