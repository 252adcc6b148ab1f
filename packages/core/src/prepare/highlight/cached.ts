import { blame } from '../../diagnostics/diagnostic.ts'
import type { SourceNode } from '../../tree/nodes.ts'
import type { ResultCache } from '../cache.ts'
import type { HighlightJob, HighlightResult } from './job.ts'

export interface Block {
  node: SourceNode
  job: HighlightJob
}

/** In characters of code. */
const BATCH = 32_000

/**
 * Equal blocks are highlighted once. A document's blocks go to the store together, since a file for each would cost
 * a third of what highlighting it does.
 */
export async function highlightCached(blocks: Block[], cache: ResultCache): Promise<HighlightResult[]> {
  const one = ({ node, job }: Block) =>
    cache
      .remember(keyOf(job), async () => (await import('./shiki.ts')).highlightWithShiki(job), false)
      .catch((error) => Promise.reject(blame(error, node.position, 'highlighter-failed', 'Highlighting')))
  const together = (batch: Block[]) =>
    cache.remember(
      ['blocks', ...batch.map(({ job }) => keyOf(job))].join('\0'),
      () => Promise.all(batch.map(one)),
      (results) => results.every((result) => !('tooSlow' in result)),
    )
  return (await Promise.all(inBatches(blocks).map(together))).flat()
}

function keyOf({ language, themes, code, userGrammar }: HighlightJob): string {
  return ['highlight', language, userGrammar?.digest, themes?.light, themes?.dark, code.length, code].join('\0')
}

function inBatches(blocks: Block[]): Block[][] {
  const batches: Block[][] = []
  let room = 0
  for (const block of blocks) {
    if (block.job.code.length > room || batches.length === 0) {
      batches.push([])
      room = BATCH
    }
    batches.at(-1)?.push(block)
    room -= block.job.code.length
  }
  return batches
}
