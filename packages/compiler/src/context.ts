import { Pipeline, ResultCache, type ResultStore } from '@mau-js/core/internal/pipeline'
import { Documents } from './documents.ts'
import type { ProjectState } from './project-state.ts'

/** All that compiling a document takes. */
export interface Context extends Pick<ProjectState, 'config' | 'host' | 'templates' | 'accessFor' | 'comparesFiles'> {
  readonly pipeline: Pipeline
  readonly documents: Documents
}

/** Of highlighted code and diagrams, which outlast an edit to the document around them. */
const caches = new Map<ResultStore | undefined, ResultCache>()

export function contextOf(state: ProjectState): Context {
  const { config, host, templates, accessFor, comparesFiles, store } = state
  const cache = caches.get(store) ?? new ResultCache(store)
  caches.set(store, cache)
  const pipeline = new Pipeline(config.core, cache)
  // A component for `<< table` or `<< source` wins over the built-in, which would read a file.
  for (const selector of Object.keys(config.bundler.components ?? {})) {
    const ctype = /^include\..*\bctype__([^.]+)/.exec(selector)?.[1]
    if (ctype) pipeline.settings.claimedIncludes.add(ctype)
  }
  return { config, host, templates, accessFor, comparesFiles, pipeline, documents: new Documents(pipeline, state) }
}
