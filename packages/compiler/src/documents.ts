import { readFileSync } from 'node:fs'
import { type Diagnostic, MauError } from '@mau-js/core'
import { errorAt, startOfFile } from '@mau-js/core/internal/diagnostics'
import type { Compilation, Pipeline } from '@mau-js/core/internal/pipeline'
import { Dependencies } from './dependencies.ts'
import type { ProjectState } from './project-state.ts'
import { type LinkedPage, linkedPageOf } from './urls/anchors.ts'

/** In bytes of source. A tree takes many times that, so only the documents that were used last are kept. */
const KEPT = 250_000

/** One reading of a document. */
export interface Parsed {
  /** As much as could be read. */
  compilation: Compilation | undefined
  errors: MauError[]
  warnings: Diagnostic[]
  dependencies: Dependencies
  /** What an editor had of each file that was read. */
  unsaved: Map<string, string | undefined>
  size: number
  /** Views share the tree and write their URLs into it, so each waits for the one before. */
  turn: Promise<unknown>
}

interface Linked extends Pick<Parsed, 'dependencies' | 'unsaved'> {
  page: LinkedPage | undefined
}

/** Parses each document once, however many views, live blocks and links ask for it. */
export class Documents {
  readonly #pipeline: Pipeline
  readonly #state: ProjectState
  readonly #watching: boolean
  /** The one that was used last comes last. */
  readonly #parsed = new Map<string, Parsed>()
  readonly #linked = new Map<string, Linked>()
  #size = 0

  constructor(pipeline: Pipeline, state: ProjectState) {
    this.#pipeline = pipeline
    this.#state = state
    this.#watching = state.host.watching === true
  }

  /** A `source` takes the place of the file's content. It may come from anywhere, so its tree is not kept. */
  get(file: string, source?: string | Uint8Array): Parsed {
    if (source !== undefined) return this.#parse(file, source)
    const known = this.#take(file)
    const parsed = known && this.#isFresh(known) ? known : this.#parse(file)
    for (const oldest of this.#parsed.keys()) {
      if (this.#size + parsed.size <= KEPT) break
      this.#take(oldest)
    }
    this.#parsed.set(file, parsed)
    this.#size += parsed.size
    return parsed
  }

  /** What a link to the document may name and show. Links may run in a circle. */
  linkedPage(file: string, linking: Dependencies): LinkedPage | undefined {
    let linked = this.#linked.get(file)
    if (!linked || !this.#isFresh(linked)) {
      const { compilation, dependencies, unsaved } = this.get(file)
      // Copies, since a slice of the page's text would keep all of that text in memory.
      linked = { page: compilation && structuredClone(linkedPageOf(compilation)), dependencies, unsaved }
      this.#linked.set(file, linked)
    }
    linking.include(linked.dependencies)
    return linked.page
  }

  /** While watching, each document is checked when it is asked for. Else all are forgotten. */
  expectChanges(): void {
    if (this.#watching) return
    this.#parsed.clear()
    this.#linked.clear()
    this.#size = 0
  }

  #isFresh({ dependencies, unsaved }: Linked | Parsed): boolean {
    for (const [file, text] of unsaved) if (this.#state.host.unsaved?.(file) !== text) return false
    return !this.#watching || !dependencies.changed()
  }

  #take(file: string): Parsed | undefined {
    const parsed = this.#parsed.get(file)
    this.#parsed.delete(file)
    this.#size -= parsed?.size ?? 0
    return parsed
  }

  #parse(file: string, source?: string | Uint8Array): Parsed {
    const dependencies = new Dependencies(this.#state.comparesFiles)
    dependencies.add(file)
    const turn = Promise.resolve()
    const access = this.#state.accessFor(file)
    const unsaved: Parsed['unsaved'] = new Map()
    const edited = access.unsaved && ((path: string) => unsaved.set(path, access.unsaved?.(path)).get(path))
    let size = 0
    try {
      const input = source ?? edited?.(file) ?? readDocumentFile(file)
      size = input.length
      // It may be read only for a link's sake. Its warnings are reported when it is compiled itself.
      const options = { ...access, ...dependencies.listeners(), unsaved: edited, file, recover: true, quiet: true }
      const compilation = this.#pipeline.read(input, options)
      return {
        compilation,
        errors: compilation.errors,
        warnings: compilation.document.warnings,
        dependencies,
        unsaved,
        size,
        turn,
      }
    } catch (error) {
      if (!(error instanceof MauError)) throw error
      return {
        compilation: undefined,
        errors: error.errors,
        warnings: error.warnings,
        dependencies,
        unsaved,
        size,
        turn,
      }
    }
  }
}

function readDocumentFile(file: string): Uint8Array {
  try {
    return readFileSync(file)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    const start = startOfFile(file)
    if (code === 'ENOENT') throw errorAt(start, 'missing-file', 'This document does not exist.')
    throw errorAt(start, 'unreadable-file', `This document cannot be read: ${code}.`)
  }
}
