import type { Edit } from '@mau-js/core/internal/diagnostics'
import { decodeExactly } from '@mau-js/core/internal/files'

type Encode = (text: string) => Buffer

const UNICODE: Encode[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
]

/** A file's content, which can be edited and keeps its encoding, byte-order mark and line ends. */
export class SavedFile {
  readonly bytes: Buffer
  /** With its own mark and line ends. */
  readonly text: string
  readonly #file: string
  readonly #encoding: string | undefined

  constructor(bytes: Buffer, file: string, encoding: string | undefined) {
    this.bytes = bytes
    this.text = decodeExactly(bytes, file, encoding)
    this.#file = file
    this.#encoding = encoding
  }

  /** The edits are in order. Nothing if the result cannot be written as the file was. */
  edited(edits: readonly Edit[]): SavedFile | undefined {
    const writesFile = (encode: Encode) => encode(this.text).equals(this.bytes)
    const encode = UNICODE.find(writesFile) ?? [encoderFrom(this.bytes, this.#encoding)].find(writesFile)
    if (!encode) return undefined
    const text = applied(edits, this.text)
    const result = new SavedFile(encode(text), this.#file, this.#encoding)
    return result.text === text ? result : undefined
  }
}

function applied(edits: readonly Edit[], text: string): string {
  const ends = [...text.matchAll(/\r\n?|\n/g)]
  const starts = [Number(text.startsWith('\ufeff')), ...ends.map((end) => end.index + end[0].length)]
  const offsetOf = (line: number, column: number) => (starts[line - 1] ?? text.length) + column - 1
  let result = ''
  let copied = 0
  for (const edit of edits) {
    const lineEnd = (ends[edit.line - 1] ?? ends.at(-1))?.[0] ?? '\n'
    result += text.slice(copied, offsetOf(edit.line, edit.column)) + edit.text.replaceAll('\n', lineEnd)
    copied = offsetOf(edit.endLine, edit.endColumn)
  }
  return result + text.slice(copied)
}

/** Node cannot write the older encodings. But a fix adds only ASCII, and the file shows how the rest is written. */
function encoderFrom(bytes: Buffer, encoding = 'windows-1252'): Encode {
  const decoder = new TextDecoder(encoding)
  const spellings = new Map<string, Buffer>()
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    const character = decoder.decode(bytes.subarray(end - 1, end), { stream: true })
    if (character === '') continue
    spellings.set(character, bytes.subarray(start, end))
    start = end
  }
  return (text) => Buffer.concat(Array.from(text, (character) => spellings.get(character) ?? Buffer.from(character)))
}
