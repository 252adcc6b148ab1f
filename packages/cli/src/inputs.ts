import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { buffer } from 'node:stream/consumers'
import type { MauError } from '@mau-js/core'
import { didYouMean } from '@mau-js/core/internal/diagnostics'
import { statOf } from '@mau-js/core/internal/files'
import { fileError } from './file-error.ts'
import { STREAM } from './flags.ts'
import { usageError } from './messages.ts'

export const STANDARD_INPUT = '<stdin>'

export interface Input {
  /** An absolute path, or `STANDARD_INPUT`. */
  file: string
  /** The folder that was named, or that holds the file that was. The document may read it. */
  folder: string
}

export interface Search {
  /** The files to look for in folders. Default: Mau's. */
  kind?: { name: string; extension: RegExp }
  /** Whether to take the files that start with an underscore, which are there to be included. */
  parts?: boolean
  onError(error: MauError): void
  /** Hears of every folder in which a document could appear. */
  watch?: ((folder: string) => void) | undefined
}

const MAU = { name: '.mau', extension: /\.mau$/i }

/** The documents that the command line names, each once. */
export function findInputs(paths: readonly string[], search: Search): Input[] {
  const inputs = new Map<string, Input>()
  for (const path of paths) {
    const whole = resolve(path)
    const isFolder = path !== STREAM && statOf(whole)?.isDirectory()
    const folder = isFolder ? whole : dirname(whole)
    const files = isFolder ? documentsIn(whole, search) : [path === STREAM ? STANDARD_INPUT : whole]
    if (!isFolder && path !== STREAM) search.watch?.(folder)
    if (!isFolder && path !== STREAM && !statOf(whole)) {
      search.onError(usageError('missing-file', `Cannot find "${path}".`, hintForMissing(path)))
    } else if (files.length === 0) {
      search.onError(usageError('missing-file', `There is no ${(search.kind ?? MAU).name} file in "${path}".`))
    } else {
      for (const file of files) if (!inputs.has(file)) inputs.set(file, { file, folder })
    }
  }
  return [...inputs.values()]
}

/** A link to a folder is not followed, since it may lead in a circle. */
function documentsIn(folder: string, search: Search): string[] {
  search.watch?.(folder)
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((one, other) => (one.name < other.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name)
        if (entry.isDirectory()) return documentsIn(path, search)
        const wanted = (search.kind ?? MAU).extension.test(entry.name) && (search.parts || !entry.name.startsWith('_'))
        return wanted && !statOf(path)?.isDirectory() ? [path] : []
      })
  } catch (error) {
    search.onError(fileError('read', folder, error))
    return []
  }
}

function hintForMissing(path: string): string | undefined {
  const folder = dirname(path)
  const names = statOf(folder)?.isDirectory() ? readdirSync(folder) : []
  if (names.includes(`${basename(path)}.mau`)) return `Did you mean "${path}.mau"?`
  return didYouMean(path, [...names.map((name) => join(folder, name)), 'check', 'migrate', 'import', 'compare'])
}

export async function readInput({ file }: Input): Promise<Uint8Array> {
  try {
    return file === STANDARD_INPUT ? await buffer(process.stdin) : readFileSync(file)
  } catch (error) {
    throw fileError('read', file, error)
  }
}
