import { Pipeline, parseSelector, ResultCache, type ResultStore } from '@mau-js/core/internal/pipeline'
import type { ResolvedConfig } from './config/resolve.ts'

/** Of highlighted code and diagrams, which outlast an edit to the document around them. */
const caches = new Map<ResultStore | undefined, ResultCache>()

export function pipelineFor({ core, bundler }: ResolvedConfig, store: ResultStore | undefined): Pipeline {
  const cache = caches.get(store) ?? new ResultCache(store)
  caches.set(store, cache)
  const pipeline = new Pipeline(core, cache)
  for (const name of Object.keys(bundler.components ?? {})) {
    const selector = parseSelector(name)
    if (!('problem' in selector)) pipeline.settings.components.push(selector)
  }
  return pipeline
}
