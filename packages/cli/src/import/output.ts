import { readFileSync } from 'node:fs'
import { errorAt, startOfFile } from '@mau-js/core/internal/diagnostics'
import { shortPath, statOf } from '@mau-js/core/internal/files'
import { fileError } from '../file-error.ts'
import type { Flags } from '../flags.ts'
import type { Input } from '../inputs.ts'
import type { Messages } from '../messages.ts'
import { identityOf, writeSource } from '../write.ts'
import type { Plan } from './plan.ts'

/** Guards what is there: a source is never written over, and anything else only with `--force`. */
export class Output {
  readonly #prints: boolean
  readonly #force: boolean
  readonly #sources: Set<string | undefined>
  readonly #claimed = new Map<string, string>()

  constructor({ prints }: Plan, inputs: readonly Input[], { force = false }: Flags) {
    this.#prints = prints
    this.#force = force
    this.#sources = new Set(inputs.map(({ file }) => identityOf(file)).filter(Boolean))
  }

  claim(path: string, source: string): void {
    if (this.#prints) return
    const at = startOfFile(source)
    const other = this.#claimed.get(path)
    if (other)
      throw errorAt(
        at,
        'same-output',
        `"${shortPath(other)}" is imported as "${shortPath(path)}" already.`,
        'Rename one of the two.',
      )
    if (this.#sources.has(identityOf(path)))
      throw errorAt(at, 'output-is-input', `"${shortPath(path)}" is one of the files to import.`)
    if (statOf(path)?.isFile() && !this.#force)
      throw errorAt(at, 'file-exists', `"${shortPath(path)}" is there already.`, 'To write over it, add --force.')
    this.#claimed.set(path, source)
  }

  /** Says whether it had to be copied. */
  copy(from: string, to: string, messages: Messages): boolean {
    try {
      const bytes = read(from)
      if (statOf(to)?.isFile() && bytes.equals(read(to))) return false
      this.claim(to, from)
      writeSource(to, bytes)
      return true
    } catch (error) {
      messages.failure(error)
      return false
    }
  }
}

function read(file: string): Buffer {
  try {
    return readFileSync(file)
  } catch (error) {
    throw fileError('read', file, error)
  }
}
