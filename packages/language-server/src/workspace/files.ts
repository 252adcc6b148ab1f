import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { urlsInHtml } from '@mau-js/compiler/internal/source-marks'
import { decode, isFile, statOf } from '@mau-js/core/internal/files'
import { type Syntax, scan } from '@mau-js/core/internal/syntax'
import type { Projects } from './projects.ts'
import { type Path, targetOf } from './targets.ts'

type Reading = Parameters<typeof scan>[1]['reading']

/** Tools fill these, and nobody edits what is in them. */
const NOT_SOURCE = /^(?:\.|node_modules$)/

const MAY_INCLUDE = /^<<[ \t]*(?:mau|raw)\b|^::#include:|variables[ \t]*=/m
/** In bytes. A video that is moved need not be read. */
const LARGEST = 2 ** 25

interface Scanned {
  /** The unsaved text, or what stands for the file on the disk. */
  stamp: string
  settings: object
  reading: Reading
  syntax: Syntax
}

/** The text and the syntax of the workspace's documents. What is open in the editor goes before the disk. */
export class Files {
  readonly #projects: Projects
  readonly #unsaved: (file: string) => string | undefined
  readonly #scanned = new Map<string, Scanned>()
  readonly #readings = new Map<string, Reading>()

  constructor(projects: Projects, unsaved: (file: string) => string | undefined) {
    this.#projects = projects
    this.#unsaved = unsaved
  }

  stampOf(file: string): string {
    const stats = statOf(file)
    return this.#unsaved(file) ?? `\0${stats?.size} ${stats?.mtimeMs}`
  }

  exists(file: string): boolean {
    return this.#unsaved(file) !== undefined || isFile(file)
  }

  /** An included file that is no document holds what its include takes it for. */
  readAs(file: string, reading: Reading): void {
    if (!file.endsWith('.mau')) this.#readings.set(file, reading)
  }

  /** Empty for a file that cannot be read. */
  textOf(file: string, encoding?: string): string {
    try {
      const isText = isFile(file) && Number(statOf(file)?.size) < LARGEST
      return this.#unsaved(file) ?? (isText ? decode(readFileSync(file), { file, encoding, warn() {} }).text : '')
    } catch {
      return ''
    }
  }

  async syntaxOf(file: string): Promise<Syntax> {
    const { settings } = await this.#projects.of(file)
    const [stamp, reading] = [this.stampOf(file), this.#readings.get(file) ?? 'mau']
    const known = this.#scanned.get(file)
    if (known?.stamp === stamp && known.settings === settings && known.reading === reading) return known.syntax
    const syntax = scan(this.textOf(file, settings.encoding), { file, reading, settings, urlsInHtml })
    this.#scanned.set(file, { stamp, settings, reading, syntax })
    return syntax
  }

  /** A quicker look, for every file of the workspace and for each keystroke. */
  async includesIn(file: string): Promise<Pick<Syntax, 'occurrences' | 'lines'>> {
    if (!MAY_INCLUDE.test(this.textOf(file))) return { occurrences: [], lines: [] }
    const { settings } = await this.#projects.of(file)
    const reading = this.#readings.get(file) ?? 'mau'
    return scan(this.textOf(file, settings.encoding), { file, reading, settings, urlsInHtml, onlyIncludes: true })
  }

  /** The file that a path in the document `from` names. */
  async find(path: Path, from: string): Promise<string | undefined> {
    return targetOf(path, { file: from, root: (await this.#projects.of(from)).root })?.file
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
