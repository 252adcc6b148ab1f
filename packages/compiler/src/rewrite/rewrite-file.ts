import { decodeExactly } from '@mau-js/core/internal/files'
import { encoderOf } from './encoders.ts'
import { withLineEndsOf } from './line-ends.ts'
import { changedError, overwriteFile, readWritable, unwritable } from './overwrite.ts'

export interface Rewrite {
  /** The text as you read it. Its line ends and its byte-order mark do not matter. */
  from: string
  /** The text to save. It gets the file's own line ends and byte-order mark. */
  to: string
  /** The option `encoding`, for a file that is not Unicode. */
  encoding?: string | undefined
  /** Makes every check, and writes nothing. */
  dryRun?: boolean | undefined
}

const MARK = '\ufeff'

/**
 * Changes the text of a file, as `mau check --fix` does. The file keeps its encoding, byte-order mark, line ends, mode,
 * owner and links. Throws a `MauError`, and leaves the file alone, if it is read-only, no longer holds `from`, or is in
 * an encoding that would have to be guessed. Returns both texts as they are saved, for a diff.
 */
export function rewriteFile(file: string, { from, to, encoding, dryRun }: Rewrite): { before: string; after: string } {
  const bytes = readWritable(file)
  const before = decodeExactly(bytes, file, encoding)
  if (normalized(before) !== normalized(from)) throw changedError(file)

  const mark = before.startsWith(MARK) ? MARK : ''
  const after = mark + withLineEndsOf(before.slice(mark.length), normalized(to))
  const content = after === before ? bytes : encoderOf(bytes, before, encoding)?.(after)
  if (!content || !readsAs(content, after, file, encoding))
    throw unwritable(file, 'the new text cannot be saved in its encoding', 'Save the file as UTF-8 first.')
  if (!dryRun) overwriteFile(file, content, bytes)
  return { before, after }
}

function normalized(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')
}

function readsAs(content: Buffer, text: string, file: string, encoding: string | undefined): boolean {
  try {
    return normalized(decodeExactly(content, file, encoding)) === normalized(text)
  } catch {
    return false
  }
}
