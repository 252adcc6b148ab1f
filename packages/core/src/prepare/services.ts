import { ResultCache } from './cache.ts'
import type { HighlightJob, HighlightResult } from './highlight/job.ts'

/** Where the slow work is done and kept. A bundler plugin brings its own: a cache on disk, and workers. */
export interface Services {
  cache: ResultCache
  highlight(job: HighlightJob): Promise<HighlightResult>
}

export function localServices(): Services {
  return { cache: new ResultCache(), highlight: highlightHere }
}

export async function highlightHere(job: HighlightJob): Promise<HighlightResult> {
  return (await import('./highlight/shiki.ts')).highlightWithShiki(job)
}
