import { decoderFor } from '@mau-js/core/internal/files'

type Encode = (text: string) => Buffer

const UNICODE: Encode[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
]

/** The encoder that turns a file's text back into its very bytes, if there is one. */
export function encoderOf(bytes: Buffer, text: string, encoding: string | undefined): Encode | undefined {
  const writesFile = (encode: Encode) => encode(text).equals(bytes)
  return UNICODE.find(writesFile) ?? (encoding ? [legacyEncoder(bytes, encoding)].find(writesFile) : undefined)
}

/** Node cannot write the older encodings. But edits add little besides ASCII, and the file shows how the rest is written. */
function legacyEncoder(bytes: Buffer, encoding: string): Encode {
  const decoder = decoderFor(encoding)
  const spellings = new Map<string, Buffer>()
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    const character = decoder.decode(bytes.subarray(end - 1, end), { stream: true })
    if (character === '') continue
    spellings.set(character, bytes.subarray(start, end))
    start = end
  }
  return (text) => Buffer.concat(Array.from(text, (character) => spellings.get(character) ?? Buffer.from(character)))
}
