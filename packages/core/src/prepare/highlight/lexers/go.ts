import { re, state, words } from '../engine/table.ts'
import {
  BLOCK_COMMENT,
  between,
  ESCAPE,
  LINE_START,
  NAME,
  NUMBERS,
  PRINTF,
  quoted,
  SLASH_COMMENT,
  UNTIL_LINE_END,
} from './shared-rules.ts'

const WORDS = words({
  k: 'break case continue default defer else fallthrough for go goto if range return select struct switch',
  kd: 'chan const func interface map type var',
  kn: 'import package',
  kt: `any bool byte comparable complex64 complex128 error float32 float64 int int8 int16 int32 int64 rune string uint
    uint8 uint16 uint32 uint64 uintptr`,
  kc: 'false iota nil true',
})
const BUILT_INS = words({
  nb: 'append cap clear close complex copy delete imag len make max min new panic print println real recover',
})

/** A type follows a name and a space, as in `item *pkg.Item`, or the brackets of a slice or a map. */
const BEFORE_TYPE =
  /(?<=(?:[\w)] +(?<!\b(?:case|const|defer|else|for|func|go|goto|if|range|return|switch|var) +)|\])\**(?:\w+\.)?)/

export const go = state(() => [
  SLASH_COMMENT,
  BLOCK_COMMENT,
  ...quoted(() => [ESCAPE, PRINTF, UNTIL_LINE_END]),
  between(/`/, /`/, 'sb'),
  [re`(?<!\.)${NAME}`, WORDS],
  [re`(?<!\.)${NAME}(?=\()`, BUILT_INS],
  [re`(?<=\bpackage )${NAME}`, 'nn'],
  [re`(?<=^func )${NAME}|${NAME}(?=\()`, 'nf'],
  [re`${BEFORE_TYPE}${NAME}|${NAME}(?=\{)`, 'nc'],
  [re`${LINE_START}${NAME}(?=:$)`, 'nl'],
  [NAME, ''],
  ...NUMBERS,
  [/[-+*%=!<>&|^~]+|\/|:=|\.\.\./, 'o'],
])
