import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Context } from '@mau-js/compiler/internal/host'
import { decode, isFile, realPath, statOf } from '@mau-js/core/internal/files'
import { decoded } from '@mau-js/core/internal/tree'
import { scan } from '../syntax/scan.ts'
import type { Syntax } from '../syntax/syntax.ts'
import type { Projects } from './projects.ts'

/** Tools fill these, and nobody edits what is in them. */
const NOT_SOURCE = /^(?:\.|node_modules$)/

interface Scanned {
  /** The unsaved text, or what stands for the file on the disk. */
  stamp: string
  context: Context
  syntax: Syntax
}

/** The text and the syntax of the workspace's documents. What is open in the editor goes before the disk. */
export class Files {
  readonly #projects: Projects
  readonly #unsaved: (file: string) => string | undefined
  readonly #scanned = new Map<string, Scanned>()

  constructor(projects: Projects, unsaved: (file: string) => string | undefined) {
    this.#projects = projects
    this.#unsaved = unsaved
  }

  stampOf(file: string): string {
    const stats = statOf(file)
    return this.#unsaved(file) ?? `\0${stats?.size} ${stats?.mtimeMs}`
  }

  /** Empty for a file that cannot be read. */
  textOf(file: string, encoding?: string): string {
    try {
      return this.#unsaved(file) ?? (isFile(file) ? decode(readFileSync(file), { file, encoding, warn() {} }).text : '')
    } catch {
      return ''
    }
  }

  async syntaxOf(file: string): Promise<Syntax> {
    const { context } = await this.#projects.of(file)
    const stamp = this.stampOf(file)
    const known = this.#scanned.get(file)
    if (known?.stamp === stamp && known.context === context) return known.syntax
    const { aliases, encoding } = context.pipeline.settings
    const syntax = scan(this.textOf(file, encoding), aliases)
    this.#scanned.set(file, { stamp, context, syntax })
    return syntax
  }

  /** The file that a path in the document `from` names: beside that document, else from the root. */
  async find(path: string, from: string): Promise<string | undefined> {
    const { root } = (await this.#projects.of(from)).context.config
    const spellings = [path, decoded(path)].map((one) => one.replace(/^\//, ''))
    const candidates = spellings.flatMap((one) => [resolve(dirname(from), one), join(root, one)])
    const found = candidates.find(isFile)
    return found && realPath(found)
  }
}

export function documentsIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (NOT_SOURCE.test(entry.name)) return []
      const path = join(folder, entry.name)
      if (entry.isDirectory()) return documentsIn(path)
      return entry.isFile() && entry.name.endsWith('.mau') ? [path] : []
    })
  } catch {
    return []
  }
}
