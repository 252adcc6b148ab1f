import type { MauOptions } from '@mau-js/core'
import { errorAt, type SourceFile, Span } from '@mau-js/core/internal/diagnostics'
import type { FileReading } from '@mau-js/core/internal/files'
import {
  anything,
  check,
  fields,
  isRecord,
  mergeVariables,
  OPTION_SHAPES,
  PLUGIN_OPTIONS,
  type PlaceOfOption,
} from '@mau-js/core/internal/options'

export interface ConfigContent {
  options: MauOptions
  /** The plugins' own options, unchecked. */
  bundler: Record<string, unknown>
  placeOf: PlaceOfOption
}

const CONFIG_SHAPE = fields({ ...OPTION_SHAPES, ...Object.fromEntries(PLUGIN_OPTIONS.map((name) => [name, anything])) })

/** A config in JavaScript or TypeScript. */
export async function readModuleConfig(source: SourceFile, reading: FileReading): Promise<ConfigContent> {
  const { importConfig } = await import('./import-config.ts')
  const config = await importConfig(source, reading)
  const placeOf: PlaceOfOption = (path) => placeOfKeys(path, source)
  if (!isRecord(config)) {
    const hint = 'Write: export default defineConfig({ … })'
    throw errorAt(placeOf([]), 'bad-config', 'The config must export an object of options as its default.', hint)
  }
  check(config, CONFIG_SHAPE, placeOf)

  const entries = Object.entries(config)
  const options: MauOptions = Object.fromEntries(entries.filter(([name]) => Object.hasOwn(OPTION_SHAPES, name)))
  const bundler = Object.fromEntries(entries.filter(([name]) => !Object.hasOwn(OPTION_SHAPES, name)))
  // A plugin and a schema are objects of any size, and no value for a document to show.
  const { plugins: _, ...shown } = options
  const mau = options.metadata ? { ...shown, metadata: { ...options.metadata, schema: undefined } } : shown
  return { options: { ...options, variables: mergeVariables({ mau }, options.variables ?? {}) }, bundler, placeOf }
}

/** Code can build an object in any way, so this looks for each key after the one before, as far as they are found. */
function placeOfKeys(path: readonly string[], source: SourceFile): Span {
  const start = Math.max(0, source.text.search(/export\s+default|module\.exports/))
  let place = new Span(source, start, start)
  for (const [depth, key] of path.entries()) {
    const written = new RegExp(`(?<![\\w$.])${key.replace(/\W/g, '\\$&')}(?=['"]?\\s*[:(,}])`, 'g')
    written.lastIndex = place.end
    // A search that fails starts again from the top, where the object may have been given a name.
    const found = written.exec(source.text) ?? (depth === 0 ? written.exec(source.text) : null)
    if (!found) break
    place = new Span(source, found.index, found.index + key.length)
  }
  return place
}
