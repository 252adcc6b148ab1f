import type { ResolvedConfig } from '../config/resolve.ts'
import { isData, withTypes } from './data.ts'

/** The options as data. Nothing if they hold code that may shape any module, since only running it tells how. */
export function optionsAsData({ core, bundler }: ResolvedConfig): unknown {
  // A document that uses an engine is not cached, `links` is asked again, and `onMessage` hears the warnings again.
  const { engines = {}, run, onMessage, targets, ...others } = core
  const { include, exclude, cache, failOnWarning, links, ...shaping } = bundler
  if (core.templates?.providers?.length) return undefined
  const options = withTypes([
    others,
    shaping,
    Object.keys(engines),
    typeof links === 'function' ? 'a function' : (links ?? null),
    [targets?.html ?? null, targets?.markdown ?? null],
    Object.values(targets ?? {}).map(({ extension }) => extension),
  ])
  return isData(options) ? options : undefined
}
