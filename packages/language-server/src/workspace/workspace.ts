import { MauError, type MauSymbol } from '@mau-js/core'
import { type Compilation, symbolsOf } from '@mau-js/core/internal/pipeline'
import type { Occurrence } from '@mau-js/core/internal/syntax'
import type { Location, TextDocuments } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { rangeOf } from '../ranges.ts'
import { documentsIn, Files } from './files.ts'
import { Includes } from './includes.ts'
import { Paths } from './paths.ts'
import { Projects } from './projects.ts'

export interface Located extends Occurrence {
  file: string
  /** What the index has for a definition. */
  symbol?: MauSymbol
}

/** All that the server knows of the editor's folders. */
export class Workspace {
  readonly paths = new Paths()
  readonly projects: Projects
  readonly files: Files
  readonly includes: Includes
  /** The text of a file that is open. */
  readonly unsaved: (file: string) => string | undefined
  readonly #remembered = new Map<string, { stamps: unknown[]; value: unknown }>()
  #listed: Promise<string[]> | undefined

  constructor(documents: TextDocuments<TextDocument>) {
    this.unsaved = (file) => documents.get(this.paths.open.get(file) ?? '')?.getText()
    this.projects = new Projects(this.paths, this.unsaved)
    this.files = new Files(this.projects, this.unsaved)
    this.includes = new Includes(this.files)
  }

  opened(uri: string): void {
    this.paths.open.set(this.paths.fileOf(uri), uri)
    // Not every editor tells of changes on the disk.
    this.#listed = undefined
  }

  closed(uri: string): string {
    const file = this.paths.fileOf(uri)
    this.paths.open.delete(file)
    return file
  }

  /** Every document, and each file with names or paths that one includes, as the disk has them now. */
  documents(): Promise<string[]> {
    this.#listed = this.#list(this.#listed)
    return this.#listed
  }

  /** The document in which a file is read: one that includes it, else itself. */
  async documentOf(file: string): Promise<string> {
    await (this.#listed ?? this.documents())
    const tops = this.includes.topsOf(file)
    // One that is open is the likelier to be meant.
    for (const top of [...tops.filter((one) => this.paths.open.has(one)), ...tops]) {
      // A control may leave the include out.
      const isRead = async () => (await this.parsed(top))?.document.dependencies.includes(file)
      if (await this.#remember(`${file}\0${top}`, top, this.includes.above(file).slice(1), isRead)) return top
    }
    return file
  }

  /** As much of a document as can be parsed, before any plugin has transformed it. */
  async parsed(file: string): Promise<Compilation | undefined> {
    const { context, settings } = await this.projects.of(file)
    const options = { ...context.setup.accessFor(file), file, recover: true, quiet: true }
    return unlessWrong(() => context.pipeline.read(this.files.textOf(file, settings.encoding), options))
  }

  /** The symbols of one document, with their places. */
  symbolsIn(document: string) {
    return this.#remember(document, document, this.includes.below(document), async () => {
      const [parsed, { settings }] = [await this.parsed(document), await this.projects.of(document)]
      return unlessWrong(() => parsed && symbolsOf(parsed, settings)) ?? []
    })
  }

  /** Those of the project that a file belongs to. */
  async symbols(
    file: string,
    kinds: readonly string[],
    filter: { name?: string; file?: string | undefined },
  ): Promise<MauSymbol[]> {
    const { index } = (await this.projects.of(file)).context
    index.expectEdits()
    return index.for(file).symbols(kinds, filter)
  }

  locationOf(located: Pick<Located, 'file' | 'line' | 'start' | 'end'>): Location {
    return { uri: this.paths.uriOf(located.file), range: rangeOf(located) }
  }

  /** Until one of the files or the document's config changes. */
  async #remember<Value>(key: string, document: string, files: string[], make: () => Promise<Value>): Promise<Value> {
    const stamps = [(await this.projects.of(document)).settings, ...files.map((file) => this.files.stampOf(file))]
    const known = this.#remembered.get(key)
    if (known?.stamps.length === stamps.length && known.stamps.every((stamp, at) => stamp === stamps[at]))
      return known.value as Value
    const value = await make()
    this.#remembered.set(key, { stamps, value })
    return value
  }

  async #list(earlier: Promise<string[]> | undefined): Promise<string[]> {
    const before = (await earlier?.catch(() => undefined)) ?? []
    const open = [...this.paths.open.keys()]
    const roots = await Promise.all(open.map(async (file) => (await this.projects.of(file)).root))
    // An editor may have opened a single file, and no folder.
    const folders = this.paths.folders.length > 0 ? this.paths.folders : [...new Set(roots)]
    const documents = new Set([...folders.flatMap(documentsIn), ...open])
    for (const file of documents) {
      await this.includes.update(file)
      for (const included of this.includes.below(file)) documents.add(included)
    }
    for (const file of before) if (!documents.has(file)) await this.includes.update(file)
    return [...documents]
  }
}

/** The diagnostics tell of the error. */
function unlessWrong<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof MauError)) throw error
    return undefined
  }
}
