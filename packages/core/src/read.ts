import { errorAt, MauError } from './diagnostics/diagnostic.ts'
import { firstOf, inSourceOrder, Recovery } from './diagnostics/recovery.ts'
import { Reporter } from './diagnostics/reporter.ts'
import type { Compilation } from './document.ts'
import { decode } from './input/decode.ts'
import { FileAccess, type FileAccessOptions } from './input/files.ts'
import { readVariableFiles } from './input/variable-files.ts'
import { parseAndLint } from './lint/lint.ts'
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
import { applyTypography } from './resolve/typography.ts'
import { startOfFile } from './source/source-file.ts'
import { prefixesOf } from './templates/prefixes.ts'
import { wordsFor } from './words/words.ts'

export interface ReadOptions extends FileAccessOptions {
  file?: string | undefined
  /**
   * Gives what could be read of a document that has errors, with those in `errors`. What leaves no tree still throws:
   * a limit, too many errors, a loop of references, a failed filter, or a file that is not text.
   */
  recover?: boolean | undefined
  /** Keeps the warnings from `onMessage`. */
  quiet?: boolean | undefined
}

/** The synchronous half of the work: decode, parse, filter, resolve. */
export function readDocument(input: string | Uint8Array, given: Settings, options: ReadOptions = {}): Compilation {
  const reporter = new Reporter(options.quiet ? () => {} : given.onMessage, [], given.warnings)
  const recovery = new Recovery()
  const { errors } = recovery
  try {
    const compilation = read(input, given, options, reporter, recovery)
    if (compilation.errors.length === 0 || options.recover) return compilation
  } catch (error) {
    if (!(error instanceof MauError)) throw error
    // A filter cannot be blamed for what it makes of a tree with gaps.
    if (error.code !== 'filter-failed' || errors.length === 0) errors.push(error)
  }
  throw Object.assign(firstOf([...errors, ...reporter.raised]), { warnings: reporter.warnings })
}

function read(
  input: string | Uint8Array,
  given: Settings,
  options: ReadOptions,
  reporter: Reporter,
  recovery: Recovery,
): Compilation {
  const { file = '<input>' } = options
  checkInput(input, file, given)
  const { warn } = reporter
  const { settings, paths, loaded } = readVariableFiles(given, warn, options.watch)
  const files = new FileAccess(settings, warn, options)
  const state = new DocumentState(settings, files, warn, recovery)

  const source = decode(input, { file, encoding: settings.encoding, warn })
  const { parsed, pending } = parseAndLint(state, state.admit(source, startOfFile(file)))
  if (settings.safe) disarmRawOutput(parsed.tree, warn)
  const tree = settings.filters ? applyFilters(parsed.tree, settings.filters, warn) : parsed.tree
  const resolved = resolve(tree, settings, warn, { recovery })

  const { frontMatter, variables } = parsed
  const { namespace, schema } = settings.metadata ?? {}
  const defined = metadataOf(parsed, state.definitions, namespace)
  const prefixes = prefixesOf(defined, variables, namespace)
  const placeOf = fieldPlaces(parsed, state.definitions, namespace)
  // A schema would only complain of what the other errors took away.
  const metadata =
    (schema && hasWholeMetadata(state) && recovery.attempt(() => validated(defined, schema, placeOf))) || defined
  const formatted = readFormatted(metadata, placeOf, variables, state)
  const lang = defined.lang ?? variables.get('lang')
  const words = wordsFor(typeof lang === 'string' ? lang : undefined, settings.strings)
  const { typography } = settings
  if (typography) {
    const language = String(lang ?? (typography === true ? 'en' : typography))
    for (const prose of [tree, ...formatted.map((field) => field.tree)]) applyTypography(prose, language)
  }
  const title = titleOf('title' in metadata ? metadata : defined, resolved, formatted)
  if (formatted.length > 0) fillFormatted(metadata, formatted, plainRendering(settings, words))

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
  const errors = inSourceOrder([...recovery.errors, ...reporter.raised])
  return {
    document,
    errors,
    resolved,
    variables,
    variableLayers,
    prefixes,
    formatted,
    placeOfField: placeOf,
    size: state.size,
    words,
    files,
    reporter,
    pending,
  }
}

function hasWholeMetadata({ recovery, definitions }: DocumentState): boolean {
  return !recovery.lostMetadata && ![...definitions.values()].some(({ value }) => recovery.holeIn(String(value)))
}

function checkInput(input: unknown, file: string, { limits }: Settings): void {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw errorAt(startOfFile(file), 'bad-input', 'A document must be given as a string or as a Uint8Array.')
  }
  const size = typeof input === 'string' ? input.length : input.byteLength
  if (size > limits.fileSize) throw limitError(startOfFile(file), limits, 'fileSize')
}
