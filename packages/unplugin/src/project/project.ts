import type { Diagnostic } from '@mau-js/core'
import type { PluginOptions } from '../options.ts'
import type { Request } from '../request.ts'
import { servicesFor } from '../speed/services.ts'
import type { Build } from '../workshop/build.ts'
import { Inputs } from '../workshop/inputs.ts'
import { loadSetup } from '../workshop/setup.ts'
import { Workshop } from '../workshop/workshop.ts'
import type { Bundler } from './bundler.ts'
import { type Compiled, compile } from './compile.ts'

/** How compiling one request ended. With neither a module nor an error, the file is not ours. */
export interface Outcome {
  inputs: Inputs
  warnings: Diagnostic[]
  module?: Compiled
  error?: unknown
}

interface Remembered {
  outcome: Promise<Outcome>
  workshop: Workshop
}

export interface Loaded {
  code: string
  map: Compiled['map']
}

/** The documents of one build, which knows what has changed since it last compiled each. */
export class Project {
  readonly #options: PluginOptions
  readonly #build: Build
  readonly #remembered = new Map<string, Remembered>()
  #configInputs = new Inputs()
  #workshop: Promise<Workshop> | undefined
  #mayBeStale = false

  constructor(options: PluginOptions, build: Build) {
    this.#options = options
    this.#build = build
  }

  /** Call it when any file may have changed. What did is found out when a module is next asked for. */
  expectChanges(): void {
    this.#mayBeStale = true
  }

  workshop(): Promise<Workshop> {
    if (!this.#workshop || this.#mayBeStale) this.#workshop = this.#refresh(this.#workshop)
    this.#mayBeStale = false
    return this.#workshop
  }

  /** The module's source, for the bundler. Nothing for a file that `include` and `exclude` leave to others. */
  async load(request: Request, bundler: Bundler, source?: Uint8Array): Promise<Loaded | undefined> {
    const { inputs, warnings, module, error } = await this.outcomeOf(request, source)
    bundler.watch(inputs)
    if (error) throw error
    if (!module) return undefined
    for (const { specifier, error } of module.packages ?? []) {
      if (!(await bundler.canResolve(specifier, request.file))) throw error
    }
    const fails = (await this.workshop()).setup.bundler.failOnWarning === true
    for (const warning of warnings) bundler.warn(warning, fails)
    const assets = module.assets.map(({ name, file }) => `${bundler.declareAsset(name, file)}\n`)
    return { code: assets.join('') + module.code, map: module.map }
  }

  async outcomeOf(request: Request, source?: Uint8Array): Promise<Outcome> {
    let workshop: Workshop
    try {
      workshop = await this.workshop()
    } catch (error) {
      return { inputs: this.#configInputs, warnings: [], error }
    }
    // Bytes from another loader depend on files that we know nothing of.
    if (!this.#build.watching || source) return this.#compile(request, workshop, source)

    // Rollup and esbuild ask for every module in every rebuild, and webpack for all that share a template folder.
    const key = `${request.view}:${request.block}:${request.file}`
    const known = this.#remembered.get(key)
    const outcome = (known?.outcome ?? Promise.resolve(undefined)).then((earlier) =>
      known && earlier && holds(earlier, known.workshop, workshop) ? earlier : this.#compile(request, workshop),
    )
    this.#remembered.set(key, { outcome, workshop })
    return outcome
  }

  async #compile(request: Request, workshop: Workshop, source?: Uint8Array): Promise<Outcome> {
    const inputs = new Inputs(this.#build.watching).include(this.#configInputs)
    if (!workshop.setup.includes(request.file)) return { inputs, warnings: [] }
    try {
      const module = await compile(request, workshop, inputs, source)
      return { inputs, module, warnings: [...workshop.setup.warnings, ...module.warnings] }
    } catch (error) {
      return { inputs, warnings: [], error }
    }
  }

  async #refresh(previous: Promise<Workshop> | undefined): Promise<Workshop> {
    const workshop = await previous?.catch(() => undefined)
    const sameConfig = workshop && !this.#configInputs.changed()
    workshop?.pages?.forget()
    if (sameConfig && !workshop.templates.changed()) return workshop

    if (!sameConfig) this.#configInputs = new Inputs()
    const setup = sameConfig ? workshop.setup : await loadSetup(this.#options, this.#build, this.#configInputs)
    return new Workshop(setup, this.#build, servicesFor(setup))
  }
}

/** Whether compiling again would give the same. A failure is always tried again. */
function holds({ module, inputs }: Outcome, then: Workshop, now: Workshop): boolean {
  if (!module || then.setup !== now.setup || inputs.changed()) return false
  return then.templates.namesFor(module.nodeTypes) === now.templates.namesFor(module.nodeTypes)
}
