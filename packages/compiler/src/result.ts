import type { Diagnostic } from '@mau-js/core'
import { MauError } from '@mau-js/core/internal/diagnostics'
import type { Published } from './urls/placeholders.ts'

/** An error or a warning, as data. */
export type CompileDiagnostic = Omit<Diagnostic, 'toString'>

export interface SourceMap {
  version: number
  file?: string
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

export interface LiveModule {
  /** Its number among the document's live blocks, from 1. */
  block: number
  language: string
  code: string
  map?: SourceMap | undefined
}

/** A module, and all that a bundler must know of it. It is plain data, and can be cloned or stored. */
export interface CompileResult {
  /** Empty if there is an error among the diagnostics. */
  code: string
  /** Only a live block has code of the author's to map. */
  map?: SourceMap | undefined
  /** The files that the module publishes. */
  assets: string[]
  /** The files that it was made from: the document, its includes, templates and the config. */
  dependencies: string[]
  /** The files that were looked for in vain. */
  missing: string[]
  /** The folders in which a new file may matter. */
  folders: string[]
  /** It has asked the index about the whole project, so an edit to any document may change it. */
  usesIndex?: true
  /** In source order. */
  diagnostics: CompileDiagnostic[]
  /** The modules of the live blocks that this one imports. */
  live: LiveModule[]
  /** Under HMR: a digest of each named export of a component. */
  exports?: Record<string, string> | undefined
  /** What the host's framework wants its bundler to know of the module. */
  meta?: Record<string, unknown> | undefined
}

/** A module as code generation leaves it: without the statements that declare its assets. */
export interface ModuleSource extends Pick<CompileResult, 'code' | 'map' | 'exports' | 'meta'> {
  live?: LiveModule[]
  /** Imports that only the bundler can find, each with the error for when it cannot. */
  packages?: { specifier: string; error: MauError }[]
}

/** A module as it is cached. The host declares its assets anew each time, since it may name them by their content. */
export interface Module extends Omit<ModuleSource, 'packages'> {
  /** What the code calls `_asset0`, `_asset1` and so on. */
  published: Published[]
  /** The types of the nodes that were rendered. */
  nodeTypes: string[]
}

export function asData(diagnostic: CompileDiagnostic): CompileDiagnostic {
  const { severity, code, message, file, line, column, endLine, endColumn, hint, frame, includedFrom, fix } = diagnostic
  return {
    severity,
    code,
    message,
    file,
    line,
    column,
    endLine,
    endColumn,
    hint,
    frame,
    includedFrom,
    ...(fix && { fix }),
  }
}

export function isError({ severity }: CompileDiagnostic): boolean {
  return severity === 'error'
}

/** Anything else is a bug of ours, and no diagnostic. */
export function asMauError(error: unknown): MauError {
  if (error instanceof MauError) return error
  throw error
}

/** A live block's module starts with as many empty lines as the document has before it. */
export function onlyMoved(before: { code: string } | undefined, after: { code: string } | undefined): boolean {
  return before !== undefined && before.code.trimStart() === after?.code.trimStart()
}
