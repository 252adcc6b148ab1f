import { MauError } from '@mau-js/core'
import { type Compilation, type Pipeline, symbolsOf } from '@mau-js/core/internal/pipeline'
import { noteSchema } from './cache/schema.ts'
import type { Dependencies } from './dependencies.ts'
import { type DocumentRecord, UNREADABLE } from './index/record.ts'
import type { Setup } from './setup.ts'
import { sourceOf } from './source.ts'
import { anchorsOf } from './urls/anchors.ts'

/** Nothing is transformed, since that may ask the index. A document's messages are reported when it is compiled. */
export function readRecord(file: string, dependencies: Dependencies, setup: Setup, pipeline: Pipeline): DocumentRecord {
  const access = setup.accessFor(file, dependencies)
  try {
    const compilation = pipeline.read(sourceOf(file, access), { ...access, file, recover: true, quiet: true })
    noteSchema(compilation, pipeline.settings, dependencies)
    // A copy, since a slice of the page's text would keep all of that text in memory.
    return structuredClone(recordOf(compilation, pipeline))
  } catch (error) {
    if (!(error instanceof MauError)) throw error
    return UNREADABLE
  }
}

function recordOf(compilation: Compilation, { settings }: Pipeline): DocumentRecord {
  const { document, resolved, errors, sites } = compilation
  const { tree, title, metadata } = document
  const symbols = symbolsOf(compilation, settings).map(({ file, position, ...symbol }) =>
    position.file !== file && position.file.endsWith('.mau') ? { ...symbol, place: position.file } : symbol,
  )
  const anchors = new Map(anchorsOf(resolved, [tree]))
  for (const { name, id } of symbols)
    for (const key of id ? [id, name] : []) if (!anchors.has(key)) anchors.set(key, { id })
  return {
    symbols,
    anchors: [...anchors],
    title: title ? [{ type: 'text', value: title }] : undefined,
    hasTitleField: 'title' in metadata,
    standsAlone: 'title' in metadata || resolved.headers[0]?.level === 1,
    hasErrors: errors.length > 0,
    mayMakeIds: sites.length > 0 || resolved.engines.length > 0,
  }
}
