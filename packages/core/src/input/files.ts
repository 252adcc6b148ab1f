import { errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import { nearest } from '../diagnostics/nearest.ts'
import type { Settings } from '../options/settings.ts'
import { type FileSystem, fileSystem, liesIn, realPath, statOf } from '../source/file-system.ts'
import { listingOf } from '../source/listing.ts'
import { type SourceFile, Span } from '../source/source-file.ts'
import type { Position } from '../tree/nodes.ts'
import { readBytes } from './bytes.ts'
import { decode } from './decode.ts'
import { secrecyOf } from './secrets.ts'

export interface FileAccessOptions {
  /** Folders that this document may read, besides those of the settings. */
  allow?: readonly string[] | undefined
  /** A host's own deny list: gives the reason why a file is refused. A file that `allow` names itself is not asked about. */
  deny?: ((realPath: string) => string | undefined) | undefined
  /** The text of a file that is open in an editor. It need not be on the disk. */
  unsaved?: ((realPath: string) => string | undefined) | undefined
  /** Hears of every path that is looked at, found or not, even when the document then fails. */
  watch?: ((path: string) => void) | undefined
  /** For a cache: hears where each path as it is written leads, and of each folder that is listed for a hint. */
  followed?: ((path: string, realPath: string | undefined) => void) | undefined
  listed?: ((folder: string) => void) | undefined
  /** Hears of a folder whose list of files a plugin depends on. */
  watchFolder?: ((folder: string) => void) | undefined
  /** Hears that the result depends on something that cannot be watched. */
  noCache?: (() => void) | undefined
  /** The document that reads this one through `open`. */
  openedBy?: string | undefined
}

/** The one way from a document to the disk: every read is confined, and recorded. */
export class FileAccess {
  dependencies = new Set<string>()
  /** The texts that have been read, by their names. The first is the document. */
  readonly sources = new Map<string, SourceFile>()
  readonly options: FileAccessOptions
  readonly #settings: Settings
  readonly #warn: Warn
  #allowed: string[] | undefined

  constructor(settings: Settings, warn: Warn, options: FileAccessOptions = {}) {
    this.#settings = settings
    this.#warn = warn
    this.options = options
  }

  /** The real path of the file that `uri` names: beside the file that names it, else from the root. */
  find(uri: string, at: Position): string | undefined {
    const { fs } = this.#fileSystem(at)
    let refused = false
    for (const candidate of this.#candidates(uri, at)) {
      const isUnsaved = this.options.unsaved?.(candidate) !== undefined
      const real = realPath(candidate) ?? (isUnsaved ? candidate : undefined)
      this.options.followed?.(candidate, real)
      if (real !== undefined && !this.#allows(real)) {
        refused = true
      } else if (real !== undefined && (isUnsaved || fs.statSync(real).isFile())) {
        this.options.watch?.(real)
        this.#refuseSecret(uri, candidate, real, at)
        this.dependencies.add(real)
        return real
      } else if (this.#allows(candidate)) {
        this.options.watch?.(candidate)
      }
    }
    if (refused) throw this.#outsideRoot(uri, at)
    return undefined
  }

  /** Whether the document could read the file at this absolute path, if there were one. */
  mayName(path: string): boolean {
    const real = realPath(path) ?? path
    return this.#realPaths().includes(real) || (this.#allows(real) && !secrecyOf(real) && !secrecyOf(path))
  }

  /** Like `find`, for a file that must be there. */
  locate(uri: string, at: Position): string {
    const found = this.find(uri, at)
    if (found !== undefined) return found
    if (!this.#candidates(uri, at).some((path) => this.#allows(path))) throw this.#outsideRoot(uri, at)
    throw errorAt(at, 'missing-file', `Cannot find the file "${uri}".`, this.hintForMissing(uri, at))
  }

  get document(): string | undefined {
    return this.sources.keys().next().value
  }

  begin(document: SourceFile): SourceFile {
    this.sources.set(document.name, document)
    return document
  }

  /** Reads a path that `find` or `locate` gave. */
  read(path: string, at: Position): SourceFile {
    const includedAt = at instanceof Span ? at : undefined
    const source = decode(this.inputOf(path, at), {
      file: path,
      encoding: this.#settings.encoding,
      includedAt,
      warn: this.#warn,
    })
    if (!this.sources.has(path)) this.sources.set(path, source)
    return source
  }

  inputOf(path: string, at: Position): string | Uint8Array {
    return this.options.unsaved?.(path) ?? this.readBytes(path, at)
  }

  readBytes(path: string, at: Position): Uint8Array {
    this.#fileSystem(at)
    return readBytes(path, at, this.#settings.limits)
  }

  /** For a path that a plugin reads by itself. */
  watch(written: string, at: Position): string {
    const { path } = this.#fileSystem(at)
    const absolute = path.resolve(this.#settings.root, path.dirname(at.file), written)
    const isFolder = statOf(absolute)?.isDirectory()
    this.options[isFolder ? 'watchFolder' : 'watch']?.(absolute)
    if (!isFolder) this.dependencies.add(absolute)
    return absolute
  }

  /** What this document reads counts for another, which has opened it. */
  joinTo(other: FileAccess): void {
    for (const file of this.dependencies) other.dependencies.add(file)
    for (const [name, source] of this.sources) if (!other.sources.has(name)) other.sources.set(name, source)
    this.dependencies = other.dependencies
  }

  hintForMissing(uri: string, at: Position): string {
    const { fs, path } = this.#fileSystem(at)
    const written = path.dirname(this.#candidates(uri, at)[0] as string)
    const folder = realPath(written)
    const listable = folder !== undefined && this.#allows(folder) && fs.statSync(folder).isDirectory()
    if (listable) this.options.listed?.(written)
    else this.options.followed?.(written, folder)
    const name = path.basename(uri)
    const meant = listable ? nearest(name, listingOf(folder), uri) : undefined
    if (meant === undefined) return 'It is looked for beside the file that names it, then from the root.'
    return `Did you mean "${uri.slice(0, uri.length - name.length)}${meant}"?`
  }

  #candidates(uri: string, at: Position): string[] {
    const { path } = this.#fileSystem(at)
    const { root } = this.#settings
    return [...new Set([path.resolve(root, path.dirname(at.file), uri), path.join(root, uri)])]
  }

  /** Both names count: a symbolic link may be called `.env`, or lead to it. */
  #refuseSecret(uri: string, written: string, real: string, at: Position): void {
    const reason = secrecyOf(real) ?? secrecyOf(written) ?? this.options.deny?.(real)
    if (reason === undefined || this.#realPaths().includes(real)) return
    const hint = 'If it is meant to be public, add the path of the file itself to the option "allow".'
    throw errorAt(at, 'secret-file', `"${uri}" cannot be used in a document: ${reason.replace(/\.$/, '')}.`, hint)
  }

  #allows(file: string): boolean {
    const holds = (folder: string) => liesIn(folder, file)
    // Most files lie in a folder as it is named, and then none needs to be looked up.
    return this.#namedPaths().some(holds) || this.#realPaths().some(holds)
  }

  #namedPaths(): string[] {
    return [this.#settings.root, ...this.#settings.allow, ...(this.options.allow ?? [])]
  }

  #realPaths(): string[] {
    this.#allowed ??= this.#namedPaths().map((folder) => realPath(folder) ?? folder)
    return this.#allowed
  }

  #outsideRoot(uri: string, at: Position): Error {
    const hint = 'To let documents read another folder, add it to the option "allow".'
    return errorAt(at, 'outside-root', `"${uri}" lies outside the root, ${this.#settings.root}.`, hint)
  }

  #fileSystem(at: Position): FileSystem {
    if (this.#settings.safe) throw errorAt(at, 'unsafe', 'Files cannot be read while the option "safe" is on.')
    if (fileSystem) return fileSystem
    const hint = 'Compile the document in Node, or put the content in the document itself.'
    throw errorAt(at, 'no-file-system', 'Files cannot be included here, because there is no file system.', hint)
  }
}
