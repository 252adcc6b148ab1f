import { re, state, words } from '../engine/table.ts'
import { BLOCK_COMMENT, LINE_START, SLASH_COMMENT } from './shared-rules.ts'

const NAME = /[A-Za-z_.?][\w.$@?]*/i

const DIRECTIVES = words({
  kd: `align alignb assume at bits common cpu db dd default do dq dt dw dy dz end endp ends endstruc equ extern global
    iend incbin istruc org proc resb resd resq rest resw section segment struc times use16 use32 use64`,
  kt: 'abs byte dword far near oword ptr qword rel short strict tword word wrt yword zword',
})
/** Of x86, Arm and RISC-V. */
const REGISTER =
  /(?:[re]?(?:[abcd]x|[sd]i|[sbi]p)|[abcd][lh]|(?:[sd]i|[sb]p)l|[c-gs]s|[re]?flags|(?:[xyz]?mm|st|cr|dr)\d\d?|r\d\d?[bwdl]?|[xw](?:\d\d?|zr)|lr|pc|fp|ra|zero)\b/i

/** Intel's syntax and AT&T's. */
export const assembly = state(() => [
  [/;.*|(?<=^|\s)[#@](?:\s.*|$)/, 'c1'],
  SLASH_COMMENT,
  BLOCK_COMMENT,
  [/"(?:[^"\\\n]|\\.)*"?/, 's2'],
  [/'[^'\n]*'?/, 's1'],
  [/`(?:[^`\\\n]|\\.)*`?/, 'sb'],
  [re`${LINE_START}[%#][a-z]\w*`, 'cp'],
  [re`${LINE_START}(?:${NAME}|\d+):`, 'nl'],
  [re`${LINE_START}\.\w+`, 'kd'],
  [NAME, DIRECTIVES],
  // `message db "Hi"` defines a name without a colon.
  [re`${LINE_START}${NAME}(?=[ \t]+${/(?:d[bwdqt]|res[bwdq]|equ|proc|endp)\b/i})`, 'nl'],
  [/%[a-z]\w*/, 'nb'],
  [REGISTER, 'nb'],
  [re`(?<=^[ \t]*|:[ \t]+|\b(?:lock|rep[nez]*) )${NAME}`, 'nf'],
  [NAME, ''],
  [/[$#]?(?:0[xX][\da-fA-F_]+|\d[\da-fA-F_]*[hH]\b)/, 'mh'],
  [/[$#]?\d\w*(?:\.\d+)?/, 'mi'],
  [/[-+*/%<>&|^~=]+/, 'o'],
])
