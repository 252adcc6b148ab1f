import type { Diagnostic } from '@mau-js/core'
import { inSourceOrder } from '@mau-js/core/internal/diagnostics'
import type { Context } from './context.ts'
import { Dependencies } from './dependencies.ts'
import type { ResolveImport } from './host.ts'
import { Page } from './page.ts'
import { asMauError } from './result.ts'

export { isRepeatable } from './cache/repeatable.ts'
export { moduleOf } from './compile.ts'
export { contextOf } from './context.ts'

export interface OpenOptions {
  /** In place of the file's content: what an earlier loader made, standard input, or unsaved text. */
  source?: string | Uint8Array | undefined
  resolveImport?: ResolveImport | undefined
}

/** How some work on a document ended. There is no value if the document or the config has an error. */
export interface Outcome<Value> {
  value?: Value
  diagnostics: Diagnostic[]
  dependencies: Dependencies
}

/** Does some work on one view of a document. The config's own files are not among the dependencies. */
export async function open<Value>(
  file: string,
  work: (page: Page) => Promise<Value>,
  context: Context,
  { source, resolveImport }: OpenOptions,
): Promise<Outcome<Value>> {
  const parsed = context.documents.get(file, source)
  const { compilation, errors, warnings } = parsed
  const dependencies = new Dependencies(context.comparesFiles).include(parsed.dependencies)
  for (const warning of warnings) context.pipeline.settings.onMessage?.(warning)
  if (!compilation) return { diagnostics: inSourceOrder([...errors, ...warnings]), dependencies }

  const outcome = parsed.turn.then(async (): Promise<Outcome<Value>> => {
    const page = new Page(file, compilation, context, dependencies, resolveImport)
    const { warnings: found, raised } = page.compilation.reporter
    try {
      // Of a document with errors, what could be read still has its links checked.
      const value = errors.length > 0 ? void (await page.checkUrls()) : await work(page)
      const diagnostics = inSourceOrder([...errors, ...raised, ...found])
      return raised.length > 0 ? { diagnostics, dependencies } : { value, diagnostics, dependencies }
    } catch (error) {
      const all = new Set([...errors, ...asMauError(error).errors, ...raised, ...found])
      return { diagnostics: inSourceOrder([...all]), dependencies }
    } finally {
      page.close()
    }
  })
  parsed.turn = outcome.then(ignore, ignore)
  return outcome
}

function ignore(): void {}
