import { errorAt } from '../../diagnostics/diagnostic.ts'
import type { EngineContext, EngineResult } from '../../options/engine.ts'
import type { Settings } from '../../options/settings.ts'
import type { BlockNode, EngineNode } from '../../tree/nodes.ts'
import type { Words } from '../../words/words.ts'
import type { ResultCache } from '../cache.ts'

/** What our own engines get beyond the public context. */
export interface OwnEngineContext extends EngineContext {
  settings: Settings
  words: Words
  /** May outlive the process and the machine, so a key must hold everything that shapes its result. */
  cache: ResultCache
  /** Lasts as long as the settings, for results that no key can vouch for. */
  memory: ResultCache
  /** The engine blocks of this document, or of this engine's result, in the order of writing. */
  blocks: readonly EngineNode[]
}

export type Outcome = EngineResult | { before: BlockNode[]; mau: string }

export type OwnEngine = (text: string, context: OwnEngineContext) => Promise<Outcome>

/** Whether `show=both` asks for a block's code as well as its result. */
export function showsCode({ attributes, position }: EngineNode): boolean {
  const { show = 'result' } = attributes.kwargs
  if (show === 'result' || show === 'both') return show === 'both'
  throw errorAt(position, 'bad-arguments', `show must be "result" or "both", not "${show}".`)
}
