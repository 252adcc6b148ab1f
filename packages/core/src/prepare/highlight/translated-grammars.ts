/**
 * The grammars that run on JavaScript's own regular expressions. Those are five times as fast as Oniguruma, but
 * translating a large grammar takes a second. So the patterns of these are translated when this package is built.
 */
export const TRANSLATED_GRAMMARS =
  'javascript jsx typescript tsx python shellscript json yaml toml css html go rust java c sql'.split(' ')
