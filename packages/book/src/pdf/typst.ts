import { randomUUID } from 'node:crypto'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** What we use of the package, which is too large to install for its types alone. */
export interface TypstLibrary {
  NodeCompiler: { create(options: { workspace: string; fontArgs: { fontPaths: string[] }[] }): Compiler }
}

interface Compiler {
  mapShadow(path: string, content: Buffer): void
  compile(options: { mainFilePath: string }): {
    result: object | null
    takeWarnings(): object | null
    takeError(): object | null
  }
  fetchDiagnostics(error: object): { message: string; path: string; range: { start: Message['start'] } | null }[]
  pdf(document: object, options: { pdfTags: boolean }): Buffer
  plainSvg(document: object): string
  evictCache(maxAge: number): void
}

export interface Message {
  message: string
  /** Counted from 0, in the source that was compiled. */
  start: { line: number; character: number } | undefined
}

export interface Result {
  pdf: Uint8Array | undefined
  errors: Message[]
  warnings: Message[]
}

/** The embedded compiler. Its root is a folder that does not exist, so it can read only the files that it is given. */
export class Typst {
  readonly #root = join(tmpdir(), `mau-${randomUUID()}`)
  readonly #main = join(this.#root, 'main.typ')
  readonly #compiler: Compiler

  constructor({ NodeCompiler }: TypstLibrary, fontPaths: string[], files: ReadonlyMap<string, Uint8Array>) {
    this.#compiler = NodeCompiler.create({ workspace: this.#root, fontArgs: [{ fontPaths }] })
    for (const [path, bytes] of files) this.#compiler.mapShadow(join(this.#root, path), Buffer.from(bytes))
  }

  pdf(source: string): Result {
    const compiled = this.#compile(source)
    const document = compiled.result
    const warnings = this.#messagesOf(compiled.takeWarnings())
    if (!document) return { pdf: undefined, errors: this.#messagesOf(compiled.takeError()), warnings }
    try {
      return { pdf: this.#compiler.pdf(document, { pdfTags: true }), errors: [], warnings }
    } catch (error) {
      const message = /message: "((?:[^"\\]|\\.)*)"/.exec(String(error))?.[1] ?? String(error)
      return { pdf: undefined, errors: [{ message, start: undefined }], warnings }
    }
  }

  svg(source: string): string | undefined {
    const document = this.#compile(source).result
    return document ? this.#compiler.plainSvg(document) : undefined
  }

  /** Typst keeps what it has computed for the whole process, which may be a dev server. */
  forget(): void {
    this.#compiler.evictCache(0)
  }

  #compile(source: string) {
    this.#compiler.mapShadow(this.#main, Buffer.from(source))
    return this.#compiler.compile({ mainFilePath: this.#main })
  }

  #messagesOf(error: object | null): Message[] {
    const all = error ? this.#compiler.fetchDiagnostics(error) : []
    return all.map(({ message, path, range }) => ({ message, start: path === this.#main ? range?.start : undefined }))
  }
}
