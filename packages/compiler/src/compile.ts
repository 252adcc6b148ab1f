import type { Diagnostic } from '@mau-js/core'
import { inSourceOrder } from '@mau-js/core/internal/diagnostics'
import type { Compilation } from '@mau-js/core/internal/pipeline'
import { noteSchema } from './cache/schema.ts'
import { moduleOf } from './codegen/module.ts'
import { Dependencies } from './dependencies.ts'
import type { ResolveImport } from './host.ts'
import { type Context, Page } from './page.ts'
import type { Request } from './request.ts'
import { asMauError, type Module } from './result.ts'
import { sourceOf } from './source.ts'
import { viewsOf } from './views/views.ts'

export { readRecord } from './read-record.ts'

export interface OpenOptions {
  /** In place of the file's content: what an earlier loader made, or standard input. */
  source?: string | Uint8Array | undefined
  resolveImport?: ResolveImport | undefined
  /** What the document is going to be rendered to. Default: `'html'`. With `null` only its tree and outline are wanted. */
  target?: string | null | undefined
  withComponents?: boolean | undefined
}

/** How some work on a document ended. There is no value if the document or the config has an error. */
export interface Outcome<Value> {
  value?: Value
  /** As much of the document as could be read. */
  compilation?: Compilation
  diagnostics: Diagnostic[]
  dependencies: Dependencies
}

/** The module that a request asks for. */
export function compile(request: Request, context: Context, options: OpenOptions): Promise<Outcome<Module>> {
  const { file, view } = request
  const { config, host, pipeline } = context
  const asRoute = view === 'page' && host.router?.isRoute?.(file) === true
  const isBody = view === 'page' || view === 'component' || view === 'live'
  const withComponents = isBody && (asRoute || view !== 'page' || config.bundler.mode === 'component')
  // A view with the name of a target, such as `?markdown`, is made for that target.
  const isTarget = view === 'markdown' || Object.hasOwn(pipeline.settings.targets ?? {}, view)
  const target = isBody ? 'html' : isTarget ? view : null
  const how = { asRoute, asComponent: withComponents, plugin: isBody ? undefined : viewsOf(config.core).get(view) }
  return open(file, (page) => moduleOf(request, page, how), context, { ...options, target, withComponents })
}

/** Parses and transforms a document, and hands it to `work`, which resolves its URLs and renders it. */
export async function open<Value>(
  file: string,
  work: (page: Page) => Promise<Value>,
  context: Context,
  { source, resolveImport, target = 'html', withComponents }: OpenOptions,
): Promise<Outcome<Value>> {
  const { setup, pipeline, index } = context
  const dependencies = new Dependencies(setup.comparesFiles)
  const access = setup.accessFor(file, dependencies)
  const nodeTypes = new Set<string>()
  let compilation: Compilation | undefined
  try {
    if (source !== undefined) dependencies.add(file)
    // The tree is this request's own, so whatever is written into it, no other view sees.
    compilation = await pipeline.load(source ?? sourceOf(file, access), {
      ...access,
      file,
      target: target ?? undefined,
      withComponents,
      recover: true,
      // Standard input is no part of the project.
      index: source !== undefined && dependencies.isMissing(file) ? undefined : index.for(file, dependencies),
      sawNodeType: (type) => nodeTypes.add(type),
    })
    const { errors, reporter } = compilation
    if (setup.store) noteSchema(compilation, pipeline.settings, dependencies)
    const page = new Page(file, compilation, context, { dependencies, nodeTypes, resolveImport })
    // Of a document with errors, what could be read still has its links checked.
    const value = errors.length > 0 ? void (await page.checkUrls()) : await work(page)
    dependencies.isVolatile ||= !isRepeatable(page)
    const diagnostics = inSourceOrder([...new Set([...errors, ...reporter.raised, ...reporter.warnings])])
    return { ...(reporter.raised.length === 0 && { value }), compilation, diagnostics, dependencies }
  } catch (thrown) {
    const { errors, warnings } = asMauError(thrown)
    const known = compilation
      ? [...compilation.errors, ...compilation.reporter.raised, ...compilation.reporter.warnings]
      : warnings
    return { compilation, diagnostics: inSourceOrder([...new Set([...errors, ...known])]), dependencies }
  }
}

/** Whether the same files, options and answers are sure to give this page's messages again. */
function isRepeatable({ compilation: { reporter, files }, context }: Page): boolean {
  // A warning about a template or a file of variables goes to whichever document needs it first.
  if (reporter.debugged || context.pipeline.warnedOfTemplates) return false
  return reporter.warnings.every(({ file, code }) => files.sources.has(file) && code !== 'slow-highlighting')
}
