import { re, state, words } from '../engine/table.ts'
import {
  BLOCK_COMMENT,
  between,
  DOC_COMMENT,
  ESCAPE,
  LETTERS,
  NUMBERS,
  quoted,
  SLASH_COMMENT,
  TYPE_NAME,
  UNTIL_LINE_END,
} from './shared-rules.ts'

const NAME = re`[$${LETTERS}][$\d${LETTERS}]*`

const WORDS = words({
  k: 'assert break case catch continue default do else finally for if new return switch throw try while',
  kd: `abstract class enum extends final implements interface native private protected public static strictfp
    synchronized throws transient volatile`,
  kt: 'boolean byte char double float int long short void',
  ow: 'instanceof',
  kc: 'false null true',
  bp: 'super this',
})

export const java = state(() => [
  SLASH_COMMENT,
  DOC_COMMENT,
  BLOCK_COMMENT,
  between(/"""/, /"""/, 's2', () => [ESCAPE]),
  ...quoted(() => [ESCAPE, UNTIL_LINE_END]),
  [/(import(?: static)?|package)( +)([\w.*]+)/, ['kn', '', 'nn']],
  [/@interface\b|(?:non-sealed|permits|record|sealed|var|when|yield)(?= [\w"])/, 'kd'],
  [/@[\w.]+/, 'nd'],
  [NAME, WORDS],
  [re`(?<=\b(?:class|enum|interface|record) )${NAME}|${TYPE_NAME}`, 'nc'],
  [re`${NAME}(?= ?\()`, 'nf'],
  [NAME, ''],
  ...NUMBERS,
  [/[-+*%=!<>&|^~?]+|\/|::/, 'o'],
])
