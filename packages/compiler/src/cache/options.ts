import type { Setup } from '../setup.ts'
import { isData, withTypes } from './data.ts'

/** The options as data. Nothing if they hold code that may shape any module, since only running it tells how. */
export function optionsAsData({ config: { core, bundler }, configDependencies }: Setup): unknown {
  // A document that uses an engine is not cached, `onMessage` hears the warnings again, and `links` and the schema are asked again.
  const { engines = {}, run, onMessage, targets, plugins = [], metadata, ...others } = core
  const { include, exclude, cache, failOnWarning, links, ...shaping } = bundler
  if (core.templates?.providers?.length || plugins.some(({ version }) => version === undefined)) return undefined
  const options = withTypes([
    others,
    shaping,
    Object.keys(engines),
    { ...metadata, schema: metadata?.schema !== undefined },
    plugins.map(({ name, version, options }) => [name, version, options ?? null]),
    // A plugin among the config's own files is edited more often than its version is.
    plugins.length > 0 ? configDependencies.toStored().read : null,
    typeof links === 'function' ? 'a function' : (links ?? null),
    [targets?.html ?? null, targets?.markdown ?? null],
    Object.values(targets ?? {}).map(({ extension }) => extension),
  ])
  return isData(options) ? options : undefined
}
