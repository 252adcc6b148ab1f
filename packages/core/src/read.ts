import { readVariableFiles } from './config/variable-files.ts'
import { errorAt } from './diagnostics/diagnostic.ts'
import { Reporter } from './diagnostics/reporter.ts'
import { parseInDialect } from './dialects/choose.ts'
import type { Compilation } from './document.ts'
import { decode } from './input/decode.ts'
import { FileAccess, type FileAccessOptions } from './input/files.ts'
import { fillFormatted, plainRendering, readFormatted } from './metadata/formatted.ts'
import { fieldPlaces, metadataOf } from './metadata/metadata.ts'
import { titleOf, tocOf } from './metadata/outline.ts'
import { validated } from './metadata/schema.ts'
import { limitError } from './options/limits.ts'
import type { Settings } from './options/settings.ts'
import { DocumentState } from './parse/state.ts'
import { applyFilters } from './resolve/filters.ts'
import { resolve } from './resolve/resolve.ts'
import { disarmRawOutput } from './resolve/safe.ts'
import { startOfFile } from './source/source-file.ts'
import { prefixesOf } from './templates/prefixes.ts'

export interface ReadOptions extends FileAccessOptions {
  file?: string | undefined
}

/** The synchronous half of the work: decode, parse, filter, resolve. */
export function readDocument(input: string | Uint8Array, given: Settings, options: ReadOptions = {}): Compilation {
  const { file = '<input>' } = options
  checkInput(input, file, given)
  const reporter = new Reporter(given.onMessage)
  const { warn } = reporter
  const { settings, paths, loaded } = readVariableFiles(given, warn, options.watch)
  const files = new FileAccess(settings, warn, options)
  const state = new DocumentState(settings, files, warn)

  const parsed = parseInDialect(state, decode(input, { file, encoding: settings.encoding, warn }))
  if (settings.safe) disarmRawOutput(parsed.tree, warn)
  const tree = settings.filters ? applyFilters(parsed.tree, settings.filters, warn) : parsed.tree
  const resolved = resolve(tree, settings, warn)

  const { frontMatter, variables } = parsed
  const { namespace, schema } = settings.metadata ?? {}
  const defined = metadataOf(parsed, state.definitions, namespace)
  const prefixes = prefixesOf(defined, variables, namespace)
  const placeOf = fieldPlaces(parsed, state.definitions, namespace)
  const metadata = schema ? validated(defined, schema, placeOf) : defined
  const formatted = readFormatted(metadata, placeOf, variables, state)
  const title = titleOf('title' in metadata ? metadata : defined, resolved, formatted)
  if (formatted.length > 0) fillFormatted(metadata, formatted, plainRendering(settings))

  const document = {
    tree,
    toc: tocOf(resolved, settings),
    title,
    metadata,
    dependencies: paths.length > 0 ? [...new Set([...paths, ...files.dependencies])] : Array.from(files.dependencies),
    warnings: reporter.warnings,
  }
  const variableLayers = loaded.concat(
    settings.typedVariables,
    frontMatter ? [...frontMatter.loaded, frontMatter.spelled] : [],
  )
  return { document, resolved, variables, variableLayers, prefixes, formatted, files, reporter }
}

function checkInput(input: unknown, file: string, { limits }: Settings): void {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw errorAt(startOfFile(file), 'bad-input', 'A document must be given as a string or as a Uint8Array.')
  }
  const size = typeof input === 'string' ? input.length : input.byteLength
  if (size > limits.fileSize) throw limitError(startOfFile(file), limits, 'fileSize')
}
