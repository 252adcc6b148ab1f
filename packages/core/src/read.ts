import { errorAt, limitError } from './diagnostics/diagnostic.ts'
import { Reporter } from './diagnostics/reporter.ts'
import { parseInDialect } from './dialects/choose.ts'
import type { Compilation } from './document.ts'
import { decode } from './input/decode.ts'
import { FileAccess, type FileAccessOptions } from './input/files.ts'
import { SourceFile } from './input/source-file.ts'
import { metadataOf } from './metadata/metadata.ts'
import { titleOf, tocOf } from './metadata/outline.ts'
import type { Settings } from './options/settings.ts'
import { DocumentState } from './parse/state.ts'
import { applyFilters } from './resolve/filters.ts'
import { resolve } from './resolve/resolve.ts'
import { disarmRawOutput } from './resolve/safe.ts'

export interface ReadOptions extends FileAccessOptions {
  file?: string | undefined
}

/** The synchronous half of the work: decode, parse, filter, resolve. */
export function readDocument(input: string | Uint8Array, settings: Settings, options: ReadOptions = {}): Compilation {
  const { file = '<input>' } = options
  checkInput(input, file, settings)
  const reporter = new Reporter(settings.onMessage)
  const { warn } = reporter
  const files = new FileAccess(settings, warn, options)
  const state = new DocumentState(settings, files, warn)

  const parsed = parseInDialect(state, decode(input, { file, encoding: settings.encoding, warn }))
  if (settings.safe) disarmRawOutput(parsed.tree, warn)
  const tree = settings.filters ? applyFilters(parsed.tree, settings.filters, warn) : parsed.tree
  const resolved = resolve(tree, settings, warn)
  const metadata = metadataOf(parsed, state.definitions)

  const document = {
    tree,
    toc: tocOf(resolved, settings),
    title: titleOf(metadata, resolved),
    metadata,
    dependencies: [...files.dependencies],
    warnings: reporter.warnings,
  }
  return { document, resolved, variables: parsed.variables, files, reporter }
}

function checkInput(input: unknown, file: string, { limits }: Settings): void {
  const start = () => new SourceFile(file, '').lineSpan(0)
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw errorAt(start(), 'bad-input', 'A document must be given as a string or as a Uint8Array.')
  }
  const size = typeof input === 'string' ? input.length : input.byteLength
  if (size > limits.fileSize) throw limitError(start(), limits, 'fileSize')
}
