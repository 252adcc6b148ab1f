import type { Themes } from '../../options/options.ts'
import type { UserGrammar } from './user-grammars.ts'

/** Plain data, so that it can go to a worker and be a key in a cache. */
export interface HighlightJob {
  code: string
  /** As the author named it. */
  language: string
  themes: Themes | undefined
  userGrammar?: UserGrammar | undefined
}

export type HighlightResult =
  /** `html` has a line for each line of the code. `colours` is the style of the whole block. */
  | { html: string; colours?: string | undefined }
  | { unknown: 'language' | 'theme'; name: string; hint: string | undefined }
  | { tooSlow: true }
