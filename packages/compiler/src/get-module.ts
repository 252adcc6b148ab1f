import { formatDiagnostic } from '@mau-js/core/internal/diagnostics'
import { Recorder } from './cache/questions.ts'
import type { Dependencies } from './dependencies.ts'
import type { OpenOptions } from './open.ts'
import type { Page } from './page.ts'
import type { Request } from './request.ts'
import { asData, type CompileDiagnostic, type Module } from './result.ts'
import { loadCompiler, type Snapshot } from './snapshot.ts'
import { inTurn } from './turns.ts'

export interface ModuleOutcome {
  value?: Module
  diagnostics: CompileDiagnostic[]
  dependencies: Dependencies
}

export async function freshModule(request: Request, snapshot: Snapshot, options: OpenOptions): Promise<ModuleOutcome> {
  const { open, moduleOf } = await loadCompiler()
  const context = await snapshot.context()
  return inTurn(() => open(request.file, (page) => moduleOf(request, page), context, options))
}

/** From the disk if it still holds. Else it is compiled, and stored if it is sure to come out the same again. */
export async function cachedModule(request: Request, snapshot: Snapshot, options: OpenOptions): Promise<ModuleOutcome> {
  const { modules, host, config } = snapshot
  const hooks = { host, links: config.bundler.links, resolveImport: options.resolveImport }
  const key = modules?.keyOf(request, hooks)
  if (!modules || key === undefined) return freshModule(request, snapshot, options)
  const stored = await modules.get(key, hooks)
  if (stored) {
    for (const warning of stored.diagnostics)
      config.core.onMessage?.(Object.assign(Object.create({ toString: () => formatDiagnostic(warning) }), warning))
    return stored
  }

  const { open, moduleOf, isRepeatable } = await loadCompiler()
  const recorder = new Recorder(hooks)
  const { links, resolveImport } = recorder.hooks
  const context = {
    ...(await snapshot.context()),
    host: recorder.hooks.host,
    config: typeof links === 'function' ? { ...config, bundler: { ...config.bundler, links } } : config,
  }
  let repeatable = false
  const work = async (page: Page) => {
    const module = await moduleOf(request, page)
    repeatable = isRepeatable(page)
    return module
  }
  const outcome = await inTurn(() => open(request.file, work, context, { resolveImport }))
  const { value, dependencies } = outcome
  const questions = repeatable && recorder.questions()
  if (value && questions) {
    const made = { value, dependencies, diagnostics: outcome.diagnostics.map(asData) }
    modules.set(key, request, made, questions)
  }
  return outcome
}
