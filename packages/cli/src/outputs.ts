import { dirname, extname, join, relative, resolve, sep } from 'node:path'
import { liesIn, shortPath, statOf } from '@mau-js/core/internal/files'
import { STREAM } from './flags.ts'
import { type Input, STANDARD_INPUT } from './inputs.ts'
import { usageError } from './messages.ts'

/** Where the output of a document goes, as an absolute path or `STREAM`. */
export type Destination = (file: string) => string

export interface Request {
  /** As they were typed. */
  paths: readonly string[]
  inputs: readonly Input[]
  output: string | undefined
  extension: string
}

export function beside(file: string, extension: string): string {
  return `${file.replace(/\.mau$/i, '')}.${extension}`
}

/** It also answers for a document that is only linked to. */
export function planOutputs(request: Request): Destination {
  const destination = destinationFor(request)
  const sources = new Map<string, string>()
  for (const { file } of request.inputs) {
    const output = destination(file)
    const other = sources.get(output)
    if (other !== undefined && output !== STREAM) {
      const [first, second, shared] = [other, file, output].map(shortPath)
      throw usageError('same-output', `"${first}" and "${second}" would both be written to "${shared}".`)
    }
    sources.set(output, file)
  }
  return destination
}

function destinationFor({ paths, inputs, output, extension }: Request): Destination {
  if (output === undefined) return (file) => (file === STANDARD_INPUT ? STREAM : beside(file, extension))
  const [first] = inputs
  const isInput = (file: string) => file === first?.file
  if (output === STREAM) return () => STREAM

  const many = paths.length > 1 || paths.some((path) => statOf(path)?.isDirectory())
  const existing = statOf(output)
  if (!many && !existing?.isDirectory() && !output.endsWith('/') && !output.endsWith(sep)) {
    return (file) => (isInput(file) ? resolve(output) : beside(file, extension))
  }
  if (existing ? !existing.isDirectory() : extname(output) === `.${extension}`) {
    const hint = 'Name a folder, or print them all with "-o -".'
    throw usageError('bad-output', `Several documents cannot be written to the one file "${output}".`, hint)
  }
  if (paths.includes(STREAM)) {
    throw usageError('bad-output', `Standard input has no name to give to a file in "${output}".`, 'Name the file.')
  }
  // From the paths and not from what they hold, so that a new file moves no other.
  const base = commonFolder(inputs.map(({ folder }) => folder))
  return (file) => beside(liesIn(base, file) ? join(resolve(output), relative(base, file)) : file, extension)
}

export function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? resolve()
  for (const folder of folders) while (!liesIn(common, folder) && dirname(common) !== common) common = dirname(common)
  return common
}
