import type { Warn } from '../../diagnostics/diagnostic.ts'
import { FileAccess } from '../../input/files.ts'
import type { Settings } from '../../options/settings.ts'
import { SourceFile, type Span } from '../../source/source-file.ts'

/** The disk, with other text for some files. */
export class FilesWith extends FileAccess {
  readonly #textOf: (path: string) => string | undefined

  constructor(textOf: (path: string) => string | undefined, settings: Settings, warn: Warn) {
    super(settings, warn)
    this.#textOf = textOf
  }

  override read(path: string, at: Span): SourceFile {
    const text = this.#textOf(path)
    return text === undefined ? super.read(path, at) : new SourceFile(path, text, at)
  }
}
