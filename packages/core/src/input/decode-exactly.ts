import { errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import { SourceFile, Span } from '../source/source-file.ts'
import { decode } from './decode.ts'
import { savedText } from './saved-text.ts'

/** For a file that is to be rewritten: its text as it is saved. Throws where `decode` would guess, or lose a byte. */
export function decodeExactly(input: string | Uint8Array, file: string, encoding: string | undefined): string {
  const warn: Warn = (at, code, message, hint) => {
    if (encoding !== undefined) throw errorAt(at, code, message, hint)
    const source = new SourceFile(file, new TextDecoder().decode(input as Uint8Array))
    const bad = Math.max(0, source.text.indexOf('\ufffd'))
    throw errorAt(
      new Span(source, bad, bad + 1),
      code,
      'This byte is not UTF-8, and a file is not rewritten on a guess at its encoding.',
      'Correct the byte, save the file as UTF-8, or name its encoding with --encoding or the option "encoding".',
    )
  }
  return savedText(input, decode(input, { file, encoding, warn }))
}
