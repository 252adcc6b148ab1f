let standard: typeof TextDecoder | undefined

/** Throws for a name that the WHATWG standard does not have. */
export function decoderFor(encoding: string): TextDecoder {
  // The usual one is right everywhere, and needs no library.
  if (encoding === 'windows-1252') return new TextDecoder(encoding)
  standard ??= standardDecoder()
  return new standard(encoding)
}

/** Node's own follows ICU, which lacks thousands of the standard's Korean and Chinese characters. */
function standardDecoder(): typeof TextDecoder {
  try {
    return process.getBuiltinModule('node:module').createRequire(import.meta.url)('@exodus/bytes/encoding.js')
      .TextDecoder
  } catch {
    // A browser's follows the standard, and a bundle has no other.
    return TextDecoder
  }
}
