import { dirname } from 'node:path'
import { Compiler, type Services } from '@mau-js/core/internal/compiler'
import { LinkedPages } from '@mau-js/core/internal/links'
import type { Build } from './build.ts'
import { packageAround } from './packages.ts'
import type { Setup } from './setup.ts'
import { TemplateFolders } from './template-folders.ts'

/** All that compiling a document takes. A new one is made when the config or a template changes. */
export class Workshop {
  readonly setup: Setup
  readonly build: Build
  readonly templates: TemplateFolders
  readonly compiler: Compiler
  readonly pages: LinkedPages | undefined
  readonly #packages = new Map<string, string[]>()

  constructor(setup: Setup, build: Build, services: Services) {
    this.setup = setup
    this.build = build
    this.templates = new TemplateFolders(setup)
    this.compiler = new Compiler(setup.core, services)
    // A component for `<< table` or `<< source` wins over the built-in, which would read a file.
    for (const selector of Object.keys(setup.bundler.components ?? {})) {
      const ctype = /^include\..*\bctype__([^.]+)/.exec(selector)?.[1]
      if (ctype) this.compiler.settings.claimedIncludes.add(ctype)
    }
    this.pages = setup.core.safe ? undefined : new LinkedPages(this.compiler.settings)
  }

  /** A document may read the package that it lies in. */
  allowedFor(file: string): string[] {
    const folder = dirname(file)
    const allowed = this.#packages.get(folder) ?? [packageAround(folder) ?? this.setup.root]
    this.#packages.set(folder, allowed)
    return allowed
  }
}
