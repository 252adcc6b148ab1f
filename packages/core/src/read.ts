import { errorAt, MauError } from './diagnostics/diagnostic.ts'
import { firstOf, inSourceOrder, Recovery } from './diagnostics/recovery.ts'
import { Reporter } from './diagnostics/reporter.ts'
import { parseInDialect } from './dialects/choose.ts'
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
import type { Index } from './plugins/context.ts'
import { sitesIn } from './plugins/transform.ts'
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
  /** Default: the document's own symbols. */
  index?: Index | undefined
}

/** One document on its way from text to a resolved tree. Plugins' constructs are transformed between the two steps. */
export class Reader {
  readonly reporter: Reporter
  readonly recovery = new Recovery()
  readonly #options: ReadOptions

  constructor(settings: Settings, options: ReadOptions) {
    this.reporter = new Reporter(options.quiet ? () => {} : settings.onMessage, [], settings.warnings)
    this.#options = options
  }

  /** Decodes, parses and filters. */
  parse(input: string | Uint8Array, given: Settings) {
    const { reporter, recovery } = this
    const { file = '<input>', watch } = this.#options
    checkInput(input, file, given)
    const { warn } = reporter
    const { settings, paths, loaded } = readVariableFiles(given, warn, watch)
    const files = new FileAccess(settings, warn, this.#options)
    const state = new DocumentState(settings, files, warn, recovery)

    const source = files.begin(decode(input, { file, encoding: settings.encoding, warn }))
    const { parsed, pending } = parseAndLint(state, state.admit(source, startOfFile(file)), parseInDialect)
    if (settings.safe) disarmRawOutput(parsed.tree, warn)
    const tree = settings.filters ? applyFilters(parsed.tree, settings.filters, state) : parsed.tree

    const { frontMatter, variables } = parsed
    const { namespace, schema } = settings.metadata ?? {}
    const defined = metadataOf(parsed, state.definitions, namespace)
    const placeOfField = fieldPlaces(parsed, state.definitions, namespace)
    const schemaInput = schema && structuredClone(defined)
    // A schema would only complain of what the other errors took away.
    const metadata =
      (schema && hasWholeMetadata(state) && recovery.attempt(() => validated(defined, schema, placeOfField))) || defined
    const formatted = readFormatted(metadata, placeOfField, variables, state)
    const lang = defined.lang ?? variables.get('lang')
    const language = typeof lang === 'string' ? lang : undefined
    const sites = [tree, ...formatted.map((field) => field.tree)].flatMap((each) => sitesIn(each, settings.registry))
    const typed = frontMatter ? [...frontMatter.loaded, frontMatter.spelled] : []
    const known = {
      variables,
      variableLayers: loaded.concat(settings.typedVariables, typed),
      prefixes: prefixesOf(defined, variables, namespace),
      formatted,
      placeOfField,
      schemaInput,
      size: state.size,
      language,
      words: wordsFor(language, settings.strings, settings.plugins),
      files,
      reporter,
      pending: [...pending, ...state.pending],
      sites,
      index: this.#options.index,
    }
    return { ...known, known, settings, tree, defined, metadata, paths }
  }

  /** Gives a language to a document that names none. */
  setLanguage(draft: ReturnType<Reader['parse']>, language: string): void {
    const words = wordsFor(language, draft.settings.strings, draft.settings.plugins)
    for (const each of [draft, draft.known]) Object.assign(each, { language, words })
  }

  /** Makes the ids, resolves the references and gathers the outline. */
  resolve(draft: ReturnType<Reader['parse']>, transformed: boolean): Compilation {
    const { reporter, recovery } = this
    const { settings, tree, defined, metadata, formatted, paths, files, sites } = draft
    // A header or a footnote may be among what a call is going to stand for.
    if (!transformed && sites.some(({ node }) => node.type !== 'macro')) recovery.lostAnyName = true
    recovery.lostAnyHeader = !transformed && settings.plugins.some(({ findHeader }) => findHeader)
    const resolved = resolve(tree, settings, reporter.warn, { recovery })
    const { typography } = settings
    if (typography) {
      const language = draft.language ?? (typography === true ? 'en' : String(typography))
      for (const prose of [tree, ...formatted.map((field) => field.tree)]) applyTypography(prose, language)
    }
    const title = titleOf('title' in metadata ? metadata : defined, resolved, formatted)
    if (formatted.length > 0) fillFormatted(metadata, formatted, plainRendering(settings, draft.words))

    const dependencies = paths.length > 0 ? [...new Set([...paths, ...files.dependencies])] : [...files.dependencies]
    const document = {
      tree,
      toc: tocOf(resolved, settings),
      title,
      metadata,
      dependencies,
      warnings: reporter.warnings,
    }
    return { ...draft.known, document, resolved, errors: [] }
  }

  /** The compilation with its errors. Without `recover`, any error is thrown. */
  finish(compilation: Compilation): Compilation {
    compilation.errors = inSourceOrder([...this.recovery.errors, ...this.reporter.raised])
    if (compilation.errors.length === 0 || this.#options.recover) return compilation
    throw this.failure(compilation.errors[0])
  }

  /** What to throw for an error that ended the work: the first error, with all the others and the warnings. */
  failure(error: unknown): unknown {
    if (!(error instanceof MauError)) return error
    const { errors } = this.recovery
    // A filter cannot be blamed for what it makes of a tree with gaps.
    const own = error.code === 'filter-failed' && errors.length > 0 ? [] : error.errors
    return Object.assign(firstOf([...errors, ...own, ...this.reporter.raised]), { warnings: this.reporter.warnings })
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
