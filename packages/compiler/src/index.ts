import { resolve } from 'node:path'
import type { Index, MauDocument, MauOptions, MauSymbol } from '@mau-js/core'
import { realPath } from '@mau-js/core/internal/files'
import { check, fields } from '@mau-js/core/internal/options'
import { checkOptions, type PluginOptions } from './config/options.ts'
import { HOST_SHAPES, type SiteHost } from './host.ts'
import type { ParseResult } from './parse.ts'
import { Project } from './project.ts'
import { requestOf } from './request.ts'
import { asData, type CompileDiagnostic, type CompileResult } from './result.ts'

export { type Rewrite, rewriteFile } from './rewrite/rewrite-file.ts'
export type { CompileResult, ParseResult, SiteHost as Host }

export interface ProjectOptions extends PluginOptions {
  /** What the site around the documents is like. */
  host?: SiteHost
}

/** A document without its body, as plain data. Of one with errors, it is as much as could be read. */
export interface ReadResult extends Pick<MauDocument, 'title' | 'metadata' | 'toc'> {
  symbols: MauSymbol[]
  /** All but those that only rendering finds. */
  diagnostics: CompileDiagnostic[]
}

/** A path starts at the root. What has not changed on the disk is not compiled again. */
export interface MauProject {
  /** The module of a document. The path may end in a query, such as `?meta`, as in an import. */
  compile(path: string): Promise<CompileResult>
  read(path: string): Promise<ReadResult>
  /** A document as it is written: with its includes, variables and filters, but before plugins transform it. */
  parse(path: string): Promise<ParseResult>
  /** The options of the core, from the config and from code. Rejects if the config has an error. */
  options(): Promise<Readonly<MauOptions>>
  /** The symbols of every document under the root, as they are now. Rejects if the config has an error. */
  index(): Promise<Index>
}

/** The documents under a root, with its config. It takes the options of the bundler plugins. */
export async function createProject({ host = {}, ...options }: ProjectOptions = {}): Promise<MauProject> {
  checkOptions(options)
  check(host, fields(HOST_SHAPES), undefined, ['host'])
  const project = new Project(options, { ...host, root: process.cwd(), watching: true })
  const absolute = (path: string) => resolve(options.root ?? '.', path)
  // The root is known by its real path, as bundlers know each module.
  const real = (file: string) => realPath(file) ?? file
  return {
    async compile(path) {
      const request = requestOf(absolute(path))
      project.expectChanges()
      const result = request && (await project.compile({ ...request, file: real(request.file) }))
      if (!result)
        throw new TypeError(`"${path}" is not a document of this project. See the options "include" and "exclude".`)
      // The project remembers its own, which the caller must not be able to change.
      return structuredClone(result)
    },

    async read(path) {
      project.expectChanges()
      const file = real(absolute(path))
      const { compilation, diagnostics } = await project.open(file, (page) => page.checkUrls(), { target: null })
      const { title, metadata = {}, toc = [] } = compilation?.document ?? {}
      const symbols = compilation ? await (await project.index()).for(file).symbols(undefined, { file }) : []
      return structuredClone({ title, metadata, toc, symbols, diagnostics: diagnostics.map(asData) })
    },

    async parse(path) {
      project.expectChanges()
      return (await import('./parse.ts')).parse(real(absolute(path)), project)
    },

    async options() {
      project.expectChanges()
      return (await project.setup()).config.core
    },

    async index() {
      await project.setup()
      return {
        async symbols(kind, filter) {
          project.expectChanges()
          const file = filter?.file === undefined ? undefined : real(absolute(filter.file))
          return structuredClone(await (await project.index()).for(undefined).symbols(kind, { ...filter, file }))
        },
      }
    },
  }
}
