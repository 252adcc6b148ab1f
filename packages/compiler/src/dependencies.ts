import { existsSync } from 'node:fs'
import { type FileAccessOptions, listingOf, realPath, statOf } from '@mau-js/core/internal/files'
import { digestOf, digestOfFile, MISSING } from './digest.ts'

const UNREAD = 'unread'

const listingDigests = new WeakMap<readonly string[], string>()

/** What can be asked about a path. */
const FACTS = {
  content: digestOfFile,
  realPath: (path: string) => realPath(path) ?? MISSING,
  kind(path: string) {
    const stats = statOf(path)
    return stats ? (stats.isFile() ? 'file' : 'not a file') : MISSING
  },
  listing(folder: string) {
    try {
      const names = listingOf(folder)
      const digest = listingDigests.get(names) ?? digestOf(names.join('/'))
      listingDigests.set(names, digest)
      return digest
    } catch {
      return MISSING
    }
  },
}

type Fact = keyof typeof FACTS
type Noted = [fact: Fact, path: string, value: string]

/** A question to the index or to the schema, with a digest of what it answered. */
export type Answer = [question: [what: string, ...details: unknown[]], digest: string]

export interface StoredDependencies {
  answers: Answer[]
  read: [path: string, digest: string][]
  linked: [path: string, kind: string][]
  facts: Noted[]
  folders: string[]
}

/** The one record of what something was made from: files, folders and answers. The cache, HMR and `--watch` ask it. */
export class Dependencies {
  /** Folders in which a new file may matter. */
  readonly folders = new Set<string>()
  /** It also depends on something that cannot be asked again, such as a program, and must not be stored. */
  isVolatile = false
  readonly #answers = new Map<string, Answer>()
  /** The files behind the answers, each with whether it is there. An edit to one is only a reason to ask again. */
  readonly #watched = new Map<string, boolean>()
  /** What an editor had of each file that was read. */
  readonly #unsaved = new Map<string, string | undefined>()
  readonly #digests = new Map<string, string>()
  /** Of a file that is only linked to, it matters only that it is there. */
  readonly #linked = new Map<string, string>()
  /** What else it would not be the same without, though no bundler need watch it. */
  readonly #facts = new Map<string, Noted>()
  readonly #compared: boolean

  /** Files that will not be `compared` need not be read. */
  constructor(compared = true) {
    this.#compared = compared
  }

  static fromStored({ read, linked, facts, folders, answers }: StoredDependencies): Dependencies {
    const dependencies = new Dependencies()
    for (const [path, digest] of read) dependencies.#digests.set(path, digest)
    for (const [path, kind] of linked) dependencies.#linked.set(path, kind)
    for (const answer of answers) dependencies.addAnswer(answer)
    for (const noted of facts) dependencies.#keep(noted)
    for (const folder of folders) dependencies.folders.add(folder)
    return dependencies
  }

  toStored(): StoredDependencies {
    const facts = [...this.#facts.values()]
    return {
      read: [...this.#digests],
      linked: [...this.#linked],
      facts,
      folders: [...this.folders],
      answers: this.answers,
    }
  }

  /** Call it before the file is read: an edit in between then counts as a change. */
  readonly add = (path: string): void => {
    if (!this.#digests.has(path)) this.#digests.set(path, this.#compared ? digestOfFile(path) : UNREAD)
  }

  /** For a file that was read earlier and kept: it counts as it was when `earlier` noted it. */
  addAsIn(earlier: Dependencies, path: string): void {
    const digest = earlier.#digests.get(path)
    if (digest === undefined) this.add(path)
    else this.#digests.set(path, digest)
  }

  readonly addLinked = (path: string): void => {
    if (!this.#linked.has(path)) this.#linked.set(path, FACTS.kind(path))
  }

  addAnswer(answer: Answer): void {
    this.#answers.set(JSON.stringify(answer), answer)
  }

  /** For the files of a document that has been asked about. */
  watchAll(other: Dependencies): void {
    for (const path of other.paths) this.#watched.set(path, !other.isMissing(path))
  }

  get answers(): Answer[] {
    return [...this.#answers.values()]
  }

  /** Whether it has asked about the whole project, so that any document may matter. */
  get usesIndex(): boolean {
    return this.answers.some(([[what]]) => what === 'symbols')
  }

  /** The way for a compile to ask the disk about anything but a file that it reads: the cache must ask again. */
  note(fact: Fact, path: string): string {
    return (this.#facts.get(fact + path) ?? this.#keep([fact, path, FACTS[fact](path)]))[2]
  }

  /** For a `FileAccess`, which then tells of all that it finds out. */
  listeners(editor?: FileAccessOptions['unsaved']): FileAccessOptions {
    const always: FileAccessOptions = {
      watch: this.add,
      watchFolder: (folder) => {
        this.folders.add(folder)
        this.note('listing', folder)
      },
      noCache: () => {
        this.isVolatile = true
      },
      unsaved: editor && ((path) => this.#unsaved.set(path, editor(path)).get(path)),
    }
    if (!this.#compared) return always
    return {
      ...always,
      followed: (path, real) => this.#keep(['realPath', path, real ?? MISSING]),
      listed: (folder) => this.note('listing', folder),
    }
  }

  /** Whether an editor now has another text for a file that was read. */
  wasEdited(editor: FileAccessOptions['unsaved']): boolean {
    for (const [file, text] of this.#unsaved) if (editor?.(file) !== text) return true
    return false
  }

  include(other: Dependencies): this {
    for (const [path, digest] of other.#digests) if (!this.#digests.has(path)) this.#digests.set(path, digest)
    for (const [path, kind] of other.#linked) if (!this.#linked.has(path)) this.#linked.set(path, kind)
    for (const noted of other.#facts.values()) this.#keep(noted)
    for (const answer of other.answers) this.addAnswer(answer)
    for (const [path, exists] of other.#watched) this.#watched.set(path, exists)
    this.isVolatile ||= other.isVolatile
    for (const folder of other.folders) this.folders.add(folder)
    return this
  }

  get paths(): string[] {
    return [...new Set([...this.ownPaths, ...this.#watched.keys()])]
  }

  /** Without the files that are only behind an answer. */
  get ownPaths(): string[] {
    return [...new Set([...this.#digests.keys(), ...this.#linked.keys()])]
  }

  /** Whether its content matters. */
  wasRead(path: string): boolean {
    return this.#digests.has(path)
  }

  isMissing(path: string): boolean {
    const state = this.#digests.get(path) ?? this.#linked.get(path)
    if (state === undefined) return this.#watched.get(path) === false
    return state === UNREAD ? !existsSync(path) : state === MISSING
  }

  /** Contents are compared, since an undo is no change at all. */
  contentsChanged(): boolean {
    for (const [path, digest] of this.#digests) if (digestOfFile(path) !== digest) return true
    return false
  }

  changed(): boolean {
    if (this.contentsChanged()) return true
    for (const [path, kind] of this.#linked) if (FACTS.kind(path) !== kind) return true
    for (const [fact, path, value] of this.#facts.values()) if (FACTS[fact](path) !== value) return true
    return false
  }

  #keep(noted: Noted): Noted {
    const key = noted[0] + noted[1]
    if (!this.#facts.has(key)) this.#facts.set(key, noted)
    return noted
  }
}
