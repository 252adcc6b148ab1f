import { POP, type Rule, re, state } from '../engine/table.ts'
import type { TokenClass } from '../engine/token-class.ts'

/** For use in a character class: the letters of every alphabet, roughly, since `\p{L}` is slow to compile. */
export const LETTERS = String.raw`A-Za-z_\xaa-\u1fff\u3040-\ufdff`
export const NAME = re`[${LETTERS}][\d${LETTERS}]*`
/** `Item` and `T`, but not `MAX`. */
export const TYPE_NAME = re`[A-Z](?:[A-Z\d]*[a-z][\d${LETTERS}]*|\d?(?![\d${LETTERS}]))`
/** Only the indentation comes before. */
export const LINE_START = /(?<=^[ \t]*)/
export const TEXT_END = /(?![\s\S])/

/** Ends what was left open, so that one missing quote does not colour the lines below. */
export const UNTIL_LINE_END: Rule = [/$/, '', POP]
/** One that nothing closes in its line, as in `O'Brien`. */
export const LONE_APOSTROPHE: Rule = [/(?<=\w)'(?![^'\n]*(?:'|\\$))/, '']
export const ESCAPE: Rule = [/\\(?:x[\da-fA-F]{1,2}|u\{[\da-fA-F]+\}|[uU][\da-fA-F]{4,8}|[0-7]{1,3}|[\s\S])/, 'se']
export const PRINTF: Rule = [/%(?:\(\w+\))?[-+#0]{0,3}[\d*]{0,4}(?:\.[\d*]{1,4})?(?:hh?|ll?|[zjtL])?[a-zA-Z%]/, 'si']

export const SLASH_COMMENT: Rule = [/\/\/.*/, 'c1']
export const HASH_COMMENT: Rule = [/#.*/, 'c1']
export const BLOCK_COMMENT: Rule = [re`/\*[\s\S]*?(?:\*/|${TEXT_END})`, 'cm']
/** With the tags of Javadoc and Doxygen. */
export const DOC_COMMENT = between(/\/\*\*(?!\/)/, /\*\//, 'cm', () => [
  [/(?<![^\s*])([@\\]param\b(?:\[[a-z, ]+\])?)([ \t]*)(\w*)/, ['k', 'cm', '']],
  [/(?<![^\s*])(@(?:throws|exception)\b)([ \t]*)([\w.]*)/, ['k', 'cm', 'nc']],
  [/(?<=\{)(@link)([ \t]+)(?:([\w.]*)(#)(\w+))?/, ['k', 'cm', 'nc', 'cm', '']],
  [/(?<![^\s*])[@\\][a-zA-Z]{2,}/, 'k'],
])

export const NUMBERS: Rule[] = [
  [/0[xX]\w+/, 'mh'],
  [/(?:\d[\d_]*|(?<![\w.)\]]))\.\d\w*(?:(?<=[eE])[-+]\d\w*)?|\d[\d_]*[eE][-+]?\d\w*/, 'mf'],
  [/\d\w*/, 'mi'],
]

/** A string or a comment, with the rules for what stands out inside it. */
export function between(open: RegExp, close: RegExp, name: TokenClass, inside: () => Rule[] = () => []): Rule {
  return [open, name, state(() => [[close, name, POP], ...inside()], name)]
}

/** Strings in both kinds of quotes. */
export function quoted(inside: () => Rule[]): Rule[] {
  return [between(/"/, /"/, 's2', inside), between(/'/, /'/, 's1', inside)]
}
