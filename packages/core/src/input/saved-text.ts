import type { SourceFile } from '../source/source-file.ts'

const BYTE_ORDER_MARKS = ['\xef\xbb\xbf', '\xff\xfe', '\xfe\xff']

/** A file's text with the byte-order mark and the line ends that decoding takes away. */
export function savedText(input: string | Uint8Array, source: SourceFile): string {
  if (typeof input === 'string') return input
  const bytes = new TextDecoder('latin1').decode(input)
  const ends = bytes.replaceAll('\0', '').match(/\r\n?|\n/g) ?? []
  // In UTF-16 a letter may hold the byte of a line end, and then the last end stands for all.
  const exact = ends.length === source.lineStarts.length - 1
  let count = 0
  const text = source.text.replace(/\n/g, () => ends.at(exact ? count++ : -1) ?? '\n')
  return BYTE_ORDER_MARKS.some((mark) => bytes.startsWith(mark)) ? `\ufeff${text}` : text
}
