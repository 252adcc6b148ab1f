const ESC = String.raw`(?:\x1b|\\e|\\x1[bB]|\\033|\\u001[bB])`

/**
 * A control sequence, with its parameters and its final letter; a link or a title; or a choice of character set.
 * ESC is hard to type, so it may be spelled as in a shell.
 */
export const TERMINAL_ESCAPE = new RegExp(
  String.raw`${ESC}\[([\d;:?]*)([A-Za-z])|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\([AB0]`,
  'g',
)
