import { errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import type { Settings } from '../options/settings.ts'
import { type Host, host, liesIn, realPath } from '../source/host.ts'
import type { SourceFile, Span } from '../source/source-file.ts'
import type { Position } from '../tree/nodes.ts'
import { readBytes } from './bytes.ts'
import { decode } from './decode.ts'

export interface FileAccessOptions {
  /** Folders that this document may read, besides those of the settings. */
  allow?: readonly string[] | undefined
  /** Hears of every path that is looked at, found or not, even when the document then fails. */
  watch?: ((path: string) => void) | undefined
}

/** The one way from a document to the disk: every read is confined, and recorded. */
export class FileAccess {
  readonly dependencies = new Set<string>()
  readonly #settings: Settings
  readonly #options: FileAccessOptions
  readonly #warn: Warn
  #allowed: string[] | undefined

  constructor(settings: Settings, warn: Warn, options: FileAccessOptions = {}) {
    this.#settings = settings
    this.#warn = warn
    this.#options = options
  }

  /** The real path of the file that `uri` names: beside the file that names it, else from the root. */
  find(uri: string, at: Position): string | undefined {
    const { fs } = this.#host(at)
    let refused = false
    for (const candidate of this.#candidates(uri, at)) {
      const real = realPath(candidate)
      if (real !== undefined && !this.#allows(real)) {
        refused = true
      } else if (real !== undefined && fs.statSync(real).isFile()) {
        this.#options.watch?.(real)
        this.dependencies.add(real)
        return real
      } else if (this.#allows(candidate)) {
        this.#options.watch?.(candidate)
      }
    }
    if (refused) throw this.#outsideRoot(uri, at)
    return undefined
  }

  /** Like `find`, for a file that must be there. */
  locate(uri: string, at: Position): string {
    const found = this.find(uri, at)
    if (found !== undefined) return found
    if (!this.#candidates(uri, at).some((path) => this.#allows(path))) throw this.#outsideRoot(uri, at)
    throw errorAt(at, 'missing-file', `Cannot find the file "${uri}".`, this.hintForMissing(uri, at))
  }

  /** Reads a path that `find` or `locate` gave. */
  read(path: string, at: Span): SourceFile {
    this.#host(at)
    const { encoding, limits } = this.#settings
    return decode(readBytes(path, at, limits), { file: path, encoding, includedAt: at, warn: this.#warn })
  }

  hintForMissing(uri: string, at: Position): string {
    const { fs, path } = this.#host(at)
    const folder = realPath(path.dirname(this.#candidates(uri, at)[0] as string))
    const listable = folder !== undefined && this.#allows(folder) && fs.statSync(folder).isDirectory()
    const prefix = uri.slice(0, uri.length - path.basename(uri).length)
    const neighbours = listable ? fs.readdirSync(folder).map((name) => prefix + name) : []
    return didYouMean(uri, neighbours) ?? 'It is looked for beside the file that names it, then from the root.'
  }

  #candidates(uri: string, at: Position): string[] {
    const { path } = this.#host(at)
    const { root } = this.#settings
    return [...new Set([path.resolve(root, path.dirname(at.file), uri), path.join(root, uri)])]
  }

  #allows(file: string): boolean {
    this.#allowed ??= [this.#settings.root, ...this.#settings.allow, ...(this.#options.allow ?? [])].flatMap(
      (folder) => [folder, realPath(folder) ?? folder],
    )
    return this.#allowed.some((folder) => liesIn(folder, file))
  }

  #outsideRoot(uri: string, at: Position): Error {
    const hint = 'To let documents read another folder, add it to the option "allow".'
    return errorAt(at, 'outside-root', `"${uri}" lies outside the root, ${this.#settings.root}.`, hint)
  }

  #host(at: Position): Host {
    if (this.#settings.safe) throw errorAt(at, 'unsafe', 'Files cannot be read while the option "safe" is on.')
    if (host) return host
    const hint = 'Compile the document in Node, or put the content in the document itself.'
    throw errorAt(at, 'no-file-system', 'Files cannot be included here, because there is no file system.', hint)
  }
}
