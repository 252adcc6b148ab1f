import type { Compilation } from './document.ts'
import type { MauOptions } from './options/options.ts'
import { type Settings, settingsFrom } from './options/settings.ts'
import { prepare } from './prepare/prepare.ts'
import { localServices, type Services } from './prepare/services.ts'
import { type ReadOptions, readDocument } from './read.ts'
import { type Override, Rendering } from './render/rendering.ts'
import { warnOfUnshownLabels } from './render/unrendered.ts'
import { findTarget } from './targets/find-target.ts'
import type { Node, NodeType } from './tree/nodes.ts'

export interface RenderOptions {
  /** Default: `'html'`. */
  target?: string | undefined
  /** The active template prefixes, strongest first. */
  prefixes?: string[] | undefined
}

/** How a bundler plugin or the command takes part in rendering. */
export interface RenderHooks {
  /** May change the nodes just before they are rendered: the document's tree, and what engines made. */
  beforeRender?(trees: readonly Node[]): void | Promise<void>
  /** Is asked about every node before the templates are. */
  override?: Override | undefined
  /** Hears of every template file that is used. */
  watch?: ((path: string) => void) | undefined
  /** Hears once of each type of node that is rendered, when there are template folders. */
  sawNodeType?: ((type: NodeType) => void) | undefined
}

export interface Rendered {
  output: string
  /** The document's table of contents alone, with the `page` prefixes. */
  renderToc(): string
}

/** All the stages, for one set of options. */
export class Compiler {
  readonly settings: Settings
  readonly #services: Services

  constructor(options: MauOptions, services: Services = localServices()) {
    this.settings = settingsFrom(options)
    this.#services = services
  }

  read(input: string | Uint8Array, options?: ReadOptions): Compilation {
    return readDocument(input, this.settings, options)
  }

  async render(compilation: Compilation, options: RenderOptions = {}, hooks: RenderHooks = {}): Promise<Rendered> {
    const { settings } = this
    const { document, resolved, reporter } = compilation
    const target = await findTarget(options.target ?? 'html', settings)
    const prepared = await prepare(compilation, target, settings, this.#services)
    await hooks.beforeRender?.(prepared.trees)

    const overrides = hooks.override ? [hooks.override] : []
    const rendering = new Rendering({ target, settings, reporter, prepared, about: document, overrides })
    const output = rendering.render(document.tree)
    warnOfUnshownLabels(prepared.labels, rendering)
    return { output, renderToc: () => new Rendering({ target, settings, reporter, prepared }).render(resolved.toc) }
  }
}
