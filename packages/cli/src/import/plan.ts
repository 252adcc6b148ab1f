import { join, relative, resolve, sep } from 'node:path'
import { statOf } from '@mau-js/core/internal/files'
import { STREAM } from '../flags.ts'
import { type Input, STANDARD_INPUT } from '../inputs.ts'
import { usageError } from '../messages.ts'
import { commonFolder } from '../outputs.ts'
import { MARKDOWN_EXTENSION } from './site/site.ts'

export interface Plan {
  /** The new file of each input. Where the text is printed, it is the file that its links start from. */
  pages: Map<string, string>
  prints: boolean
  base: string
  /** The folder that takes the place of `base`. */
  output: string | undefined
}

const asMau = (file: string) => `${file.replace(MARKDOWN_EXTENSION, '')}.mau`

export function planImport(inputs: readonly Input[], paths: readonly string[], output: string | undefined): Plan {
  const base = commonFolder(inputs.map(({ folder }) => folder))
  const pagesBy = (place: (file: string) => string) => new Map(inputs.map(({ file }) => [file, place(file)]))
  const readsStream = inputs.some(({ file }) => file === STANDARD_INPUT)
  const isOne = paths.length === 1 && !statOf(paths[0] as string)?.isDirectory()
  if (readsStream && !isOne) throw usageError('bad-output', 'Standard input cannot be imported together with files.')
  if (output === undefined || output === STREAM) {
    return { pages: pagesBy(asMau), prints: output === STREAM || readsStream, base, output: undefined }
  }

  const existing = statOf(output)
  const namesFile = existing
    ? !existing.isDirectory()
    : /\.\w+$/.test(output) && !output.endsWith(sep) && (isOne || output.endsWith('.mau'))
  if (namesFile && isOne) return { pages: pagesBy(() => resolve(output)), prints: false, base, output: undefined }
  if (namesFile)
    throw usageError('bad-output', `Several documents cannot be written to the one file "${output}".`, 'Name a folder.')
  if (readsStream)
    throw usageError('bad-output', `Standard input has no name to give to a file in "${output}".`, 'Name the file.')
  const folder = resolve(output)
  return { pages: pagesBy((file) => asMau(join(folder, relative(base, file)))), prints: false, base, output: folder }
}
