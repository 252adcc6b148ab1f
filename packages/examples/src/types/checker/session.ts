import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { serverFS } from 'typescript/fs'
import { API, type CompilerOptions, type Project, type Snapshot } from 'typescript/sync'

/** The one TypeScript process. It does not keep Node alive, and ends with it. */
export class Session {
  static #current: Session | undefined
  readonly api: API
  #lookups = new Set<string>()
  /** While it lives, the next program shares its parsed files. */
  #previous: Snapshot | undefined

  /** After a failure, the next work gets a new process. */
  static use<Result>(work: (session: Session) => Result): Result {
    const session = Session.#current ?? new Session()
    Session.#current = undefined
    try {
      const result = work(session)
      Session.#current = session
      return result
    } catch (error) {
      session.api.close()
      throw error
    }
  }

  private constructor() {
    this.api = new API({
      fs: {
        fileExists: (path) => {
          this.#lookups.add(resolve(path))
          return serverFS.useOS
        },
        directoryExists: (path) => {
          if (!existsSync(path)) this.#lookups.add(resolve(path))
          return serverFS.useOS
        },
        readFile: serverFS.useOS,
        getAccessibleEntries: serverFS.useOS,
        realpath: serverFS.useOS,
        stat: serverFS.useOS,
        writeFile: serverFS.noop,
        removeFile: serverFS.noop,
      },
    })
  }

  /** The files that TypeScript has looked for since the last call, and the folders that it has missed. */
  takeLookups(): Set<string> {
    const lookups = this.#lookups
    this.#lookups = new Set()
    return lookups
  }

  /** A program of the disk as it is now, with `files` laid over it. It ends the one before. */
  open(files: Map<string, string>, ambient: string[], compilerOptions: CompilerOptions): Project {
    const roots = [...files.keys()].filter((path) => /\.[cm]?[jt]sx?$/.test(path))
    const snapshot = this.api.createSnapshot({
      fileSystem: { kind: 'layer', files: Object.fromEntries(files) },
      createPrograms: [{ rootFiles: [...ambient, ...roots], compilerOptions }],
    })
    this.#previous?.dispose()
    this.#previous = snapshot
    return snapshot.operation.createdPrograms[0].getProject()
  }
}
