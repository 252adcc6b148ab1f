import {
  type CompileDiagnostic,
  type CompileResult,
  isError,
  type Request,
  type ResolveImport,
  splitId,
} from '@mau-js/compiler/internal/host'
import { textOf } from '../diagnostics.ts'
import type { Context, Log } from './context.ts'

export type Errors = [CompileDiagnostic, ...CompileDiagnostic[]]

/** A result as the `load` hook of Rollup, Rolldown and Vite gives it. It throws if there are errors. */
export function moduleOf(result: CompileResult, { view }: Request, context: Context, logOfErrors = logOf) {
  const [first, ...others] = result.diagnostics.filter(isError)
  if (first) context.error(logOfErrors([first, ...others]))
  return {
    code: result.code,
    // An empty map spares the bundler from making one for text that has no code to step through.
    map: result.map ? JSON.stringify(result.map) : { mappings: '' as const },
    // Rolldown would go by the file's extension, which is right only for a live block.
    moduleType: view === 'live' ? undefined : ('js' as const),
    meta: result.meta,
  }
}

/** The message holds the code frames, since not every reporter prints a separate one. */
export function logOf(diagnostics: Errors): Log {
  const [{ file, line, column, code }] = diagnostics
  return { message: textOf(diagnostics), id: file, loc: { file, line, column }, pluginCode: code }
}

export function resolverOf(context: Context): ResolveImport {
  return async (specifier, importer) => {
    const resolved = await context.resolve(specifier, importer).catch(() => null)
    return resolved ? splitId(resolved.id)[0] : undefined
  }
}
