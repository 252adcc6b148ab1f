import { errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import { decoderFor } from '../source/encodings.ts'
import { SourceFile, Span, startOfFile } from '../source/source-file.ts'

export interface DecodeOptions {
  file: string
  /** For bytes that are not Unicode. */
  encoding?: string | undefined
  includedAt?: Span | undefined
  warn: Warn
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that text does not hold
const CONTROL_CHARACTERS = /[\x00-\x08\x0e-\x1a\x1c-\x1f]/g

const UTF_8 = new TextDecoder('utf-8', { fatal: true })

/** Turns text or bytes into a source file, however an editor saved them. Every file that we read comes through here. */
export function decode(input: string | Uint8Array, options: DecodeOptions): SourceFile {
  const { file, encoding, includedAt, warn } = options
  const unicode = typeof input === 'string' ? input : isIso2022(input, encoding) ? undefined : decodeUnicode(input)
  const text = unicode ?? decodeLegacy(input as Uint8Array, encoding ?? 'windows-1252')

  if (text.includes('\0') || (unicode === undefined && looksBinary(text))) {
    const place = includedAt ?? startOfFile(file)
    throw errorAt(place, 'binary-file', `"${file}" is a binary file, not text.`, 'If it is text, save it as UTF-8.')
  }

  const source = new SourceFile(file, text.charCodeAt(0) === 0xfeff ? text.slice(1) : text, includedAt)
  if (unicode === undefined && encoding === undefined) {
    const first = source.text.search(/[^\p{ASCII}]/u)
    warn(
      new Span(source, first, first + 1),
      'encoding',
      'This file is not UTF-8, and was read as Windows-1252.',
      'Save it as UTF-8, or name its encoding with the option "encoding".',
    )
  }
  const lost = unicode === undefined && encoding !== undefined ? source.text.indexOf('\ufffd') : -1
  if (lost >= 0) {
    const message = `These bytes are no character in the encoding "${encoding}".`
    warn(
      new Span(source, lost, lost + 1),
      'encoding',
      message,
      'Save the file as UTF-8, or correct the option "encoding".',
    )
  }
  return source
}

/** It uses seven bits only, so it would pass for UTF-8. Its escape sequences give it away. */
function isIso2022(bytes: Uint8Array, encoding: string | undefined): boolean {
  if (!encoding || !/2022/.test(encoding) || bytes.some((byte) => byte > 127)) return false
  return bytes.some((byte, index) => byte === 0x1b && (bytes[index + 1] === 0x24 || bytes[index + 1] === 0x28))
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return tryDecode(bytes, 'utf-16le')
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return tryDecode(bytes, 'utf-16be')
  return bytes.includes(0) ? decodeUnmarkedUtf16(bytes) : tryDecode(bytes, 'utf-8')
}

/** The zero byte of each ASCII character, line ends among them, gives away the byte order. */
function decodeUnmarkedUtf16(bytes: Uint8Array): string | undefined {
  // UTF-8 with a stray zero before a line end would pass for Chinese.
  const asUtf8 = tryDecode(bytes, 'utf-8')
  if (asUtf8 !== undefined && !looksBinary(asUtf8)) return undefined
  const readings = ['utf-16le', 'utf-16be']
    .map((encoding) => tryDecode(bytes, encoding) ?? '')
    .map((text) => ({ text, ascii: text.length - text.replace(/[\n\r -~]+/g, '').length }))
    .sort((a, b) => b.ascii - a.ascii)
  const { text, ascii } = readings[0] as { text: string; ascii: number }
  // One stray zero in UTF-8 also makes an "ASCII character", so ask for more than chance would give.
  const plausible = /[\n\r]/.test(text) || ascii * 2 >= text.length
  return ascii > 0 && plausible && !looksBinary(text) ? text : undefined
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return (encoding === 'utf-8' ? UTF_8 : new TextDecoder(encoding, { fatal: true })).decode(bytes)
  } catch {
    return undefined
  }
}

function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  const decoder = decoderFor(encoding)
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses the curly quotes and the euro sign.
  return decoder.decode(marked ? bytes.subarray(3) : bytes, { stream: true }) + decoder.decode()
}

function looksBinary(text: string): boolean {
  const controls = text.length - text.replace(CONTROL_CHARACTERS, '').length
  return controls * 50 > text.length
}
