import type { HighlightJob, HighlightResult } from '@mau-js/core/internal/compiler'
import { highlightWithShiki } from '@mau-js/core/internal/highlight'

export default function highlightBatch(jobs: HighlightJob[]): Promise<HighlightResult[]> {
  return Promise.all(jobs.map(highlightWithShiki))
}
