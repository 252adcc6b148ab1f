import { dirname } from 'node:path'
import type { Index, MauSymbol } from '@mau-js/core'
import { liesIn } from '@mau-js/core/internal/files'
import type { ModuleCache } from '../cache/modules.ts'
import { type Answer, Dependencies } from '../dependencies.ts'
import { digestOf } from '../digest.ts'
import type { Setup } from '../setup.ts'
import { documentsOf } from './documents.ts'
import { type DocumentRecord, QUESTIONS, type RecordAnswer, type RecordQuestion } from './record.ts'
import { type SymbolQuestion, SymbolTable } from './symbol-table.ts'

interface Entry {
  record: DocumentRecord
  /** With their file, and frozen, since every plugin gets the same objects. */
  symbols?: readonly MauSymbol[]
  dependencies: Dependencies
  /** The count of changes at which it was last found to be fresh. */
  checked: number
}

/** What to watch for a page that has asked about the whole project. */
export interface Indexed {
  files: ReadonlySet<string>
  /** Those that hold documents. */
  folders: string[]
  /** The same without the root, for a watcher that would go down into `node_modules` and the output. */
  subfolders: string[]
}

export const NOTHING_INDEXED: Indexed = { files: new Set(), folders: [], subfolders: [] }

/** Reads a document for its record. It needs the parser, which is loaded only then. */
export type ReadRecord = (file: string, dependencies: Dependencies) => DocumentRecord

/** What documents may ask of each other. A document is read when it is first asked about, and its record is cached. */
export class ProjectIndex {
  watched = NOTHING_INDEXED
  readonly #setup: Setup
  readonly #cache: ModuleCache | undefined
  readonly #loadReader: () => Promise<ReadRecord>
  readonly #entries = new Map<string, Entry>()
  #changes = 0
  #files: string[] | undefined
  #current: Promise<SymbolTable> | undefined
  #last: { entries: Entry[]; table: SymbolTable; digests: Map<string, string> } | undefined

  constructor(setup: Setup, cache: ModuleCache | undefined, loadReader: () => Promise<ReadRecord>) {
    this.#setup = setup
    this.#cache = cache
    this.#loadReader = loadReader
  }

  /** While watching, each record is checked when it is next asked for. Else all are forgotten. */
  expectChanges(): void {
    this.#changes++
    this.#files = undefined
    this.#current = undefined
    if (!this.#setup.host.watching) this.#entries.clear()
  }

  /** An editor's text may have changed, and the disk has not. */
  expectEdits(): void {
    this.#current = undefined
  }

  /** The index as the document `from` sees it. Each answer is noted in `dependencies`. */
  for(from: string | undefined, dependencies?: Dependencies): Index {
    return {
      symbols: async (kind, { name, file } = {}) => {
        const kinds = kind === undefined ? null : [kind].flat()
        const ownIn = async (document: string) => {
          const own = await this.ask('own', document, JSON.stringify([kinds, name ?? null]), dependencies)
          return own.map((symbol) => withFile(structuredClone(symbol), document))
        }
        // A question about one document needs no other.
        if (file !== undefined) return ownIn(file)
        const question: SymbolQuestion = ['symbols', kinds, name ?? null]
        const symbols = (await this.#table()).select(question)
        dependencies?.addAnswer([question, this.#digestOf(question, symbols)])
        // A document outside the root, or one that is not saved yet, still knows what it defines itself.
        return from === undefined || this.watched.files.has(from) ? symbols : [...(await ownIn(from)), ...symbols]
      },
    }
  }

  /** What a link or a plugin needs to know of one document. */
  async ask<Asked extends RecordQuestion>(what: Asked, file: string, name: string, dependencies = new Dependencies()) {
    const entry = await this.#entryOf(file)
    const answer = QUESTIONS[what](entry.record, name) as RecordAnswer<Asked>
    dependencies.addAnswer([[what, file, name], digestOf(JSON.stringify(answer))])
    dependencies.watchAll(entry.dependencies)
    return answer
  }

  /** For a document that is part of another, which depends on all of it anyway. */
  async recordOf(file: string, dependencies: Dependencies): Promise<DocumentRecord> {
    const entry = await this.#entryOf(file)
    dependencies.include(entry.dependencies)
    return entry.record
  }

  /** Whether a question still has the answer that it had. What must be watched for it is noted again. */
  async holds([question, digest]: Answer, dependencies: Dependencies): Promise<boolean> {
    if (question[0] === 'symbols') {
      const asked = question as SymbolQuestion
      return this.#digestOf(asked, (await this.#table()).select(asked)) === digest
    }
    const [what, file, name] = question as [RecordQuestion, string, string]
    const { record, dependencies: its } = await this.#entryOf(file)
    dependencies.watchAll(its)
    return digestOf(JSON.stringify(QUESTIONS[what](record, name))) === digest
  }

  #digestOf(question: SymbolQuestion, symbols: MauSymbol[]): string {
    const key = JSON.stringify(question)
    const digest = this.#last?.digests.get(key) ?? digestOf(JSON.stringify(symbols))
    this.#last?.digests.set(key, digest)
    return digest
  }

  #table(): Promise<SymbolTable> {
    this.#current ??= this.#gather()
    return this.#current
  }

  async #gather(): Promise<SymbolTable> {
    this.#files ??= [...new Set([...documentsOf(this.#setup.config), ...(this.#setup.host.newDocuments ?? [])])].sort()
    const files = this.#files
    const entries: Entry[] = []
    for (const file of files) entries.push(this.#fresh(file) ?? (await this.#entryOf(file)))
    const last = this.#last
    if (last?.entries.length === entries.length && entries.every((entry, at) => isAlike(entry, last.entries[at]))) {
      last.entries = entries
      return last.table
    }

    const parts = entries.flatMap(({ dependencies }) => dependencies.paths)
    const table = new SymbolTable(symbolsAmong(files, entries))
    this.#last = { entries, table, digests: new Map() }
    const { root } = this.#setup.config
    const subfolders = [...new Set(files.map(dirname))].filter((folder) => folder !== root && liesIn(root, folder))
    this.watched = { files: new Set([...files, ...parts]), folders: [root, ...subfolders], subfolders }
    return table
  }

  #fresh(file: string): Entry | undefined {
    const entry = this.#entries.get(file)
    if (!entry || entry.dependencies.wasEdited(this.#setup.host.unsaved)) return undefined
    if (entry.checked !== this.#changes && entry.dependencies.changed()) return undefined
    entry.checked = this.#changes
    return entry
  }

  async #entryOf(file: string): Promise<Entry> {
    const known = this.#fresh(file)
    if (known) return known
    const checked = this.#changes
    const cache = this.#entries.has(file) ? undefined : this.#cache
    const request = { file, view: '?record', block: 0 } as const
    const key = cache?.keyOf(request, {})
    const stored = key === undefined ? undefined : await cache?.get(key, {})
    const read = stored ? undefined : await this.#loadReader()
    // Another page may have asked for it meanwhile.
    const meanwhile = this.#fresh(file)
    if (meanwhile) return meanwhile

    const dependencies = stored?.dependencies ?? new Dependencies(this.#setup.comparesFiles)
    const record = read ? read(file, dependencies) : (stored?.value.meta as unknown as DocumentRecord)
    const value = { code: '', published: [], nodeTypes: [], meta: { ...record } }
    if (read && key !== undefined) cache?.set(key, request, { value, dependencies, diagnostics: [] }, [])
    const entry = { record, dependencies, checked }
    this.#entries.set(file, entry)
    return entry
  }
}

/** Most edits leave a document's symbols and includes as they were, and so the table too. */
function isAlike(entry: Entry, other: Entry | undefined): boolean {
  const keyOf = ({ record, dependencies }: Entry) => JSON.stringify([record.symbols, dependencies.paths])
  return entry === other || (other !== undefined && keyOf(entry) === keyOf(other))
}

/** What an included file defines is listed once: as that file's if it is a page, else as the including document's. */
function symbolsAmong(files: string[], entries: Entry[]): MauSymbol[][] {
  const pages = new Set(files.filter((_, at) => entries[at]?.record.standsAlone))
  const parts = new Set(entries.flatMap(({ record }) => record.symbols.flatMap(({ place }) => place ?? [])))
  return entries.map((entry, at) => {
    const file = files[at] as string
    const { symbols } = entry.record
    entry.symbols ??= symbols.map((symbol) => frozen(withFile(symbol, file)))
    if (parts.has(file) && !pages.has(file)) return []
    return entry.symbols.filter((_, index) => !pages.has(symbols[index]?.place ?? ''))
  })
}

function withFile({ data, place: _, ...symbol }: DocumentRecord['symbols'][number], file: string): MauSymbol {
  return { ...symbol, file, ...(data !== undefined && { data }) }
}

function frozen<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) for (const field of Object.values(value)) frozen(field)
  return Object.freeze(value)
}
