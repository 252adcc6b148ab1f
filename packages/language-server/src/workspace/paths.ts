import { basename, dirname, join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { liesIn, realPath } from '@mau-js/core/internal/files'

/** The compiler knows a file by its real path, and the editor by a URI, which may lead through a symlink. */
export class Paths {
  #folders: { given: string; real: string }[] = []
  /** Of the open documents, as the editor spells them. */
  readonly open = new Map<string, string>()

  get folders(): string[] {
    return this.#folders.map(({ real }) => real)
  }

  setFolders(uris: string[]): void {
    const paths = uris.filter((uri) => uri.startsWith('file:')).map((uri) => fileURLToPath(uri))
    this.#folders = paths.map((given) => ({ given, real: realPathOf(given) }))
  }

  /** A document that is not saved yet is taken to lie in the first folder. */
  fileOf(uri: string): string {
    for (const [file, known] of this.open) if (known === uri) return file
    if (uri.startsWith('file:')) return realPathOf(fileURLToPath(uri))
    return join(this.folders[0] ?? process.cwd(), encodeURIComponent(uri).slice(-200))
  }

  uriOf(file: string): string {
    const folder = this.#folders.find(({ real }) => liesIn(real, file))
    return this.open.get(file) ?? pathToFileURL(folder ? join(folder.given, relative(folder.real, file)) : file).href
  }
}

/** Also of a file that does not exist, as far as its folders do. */
function realPathOf(path: string): string {
  return realPath(path) ?? (dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path)))
}
