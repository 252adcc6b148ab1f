import { POP, type Rule, re, state } from '../engine/table.ts'
import { ESCAPE, LINE_START, LONE_APOSTROPHE, quoted, TEXT_END, UNTIL_LINE_END } from './shared-rules.ts'
import { heredocs, shell } from './shell.ts'

const COMMENT: Rule = [re`${LINE_START}#.*`, 'c1']
const VARIABLE: Rule = [/\$(?:\w+|\{[^{}\n]*\})/, 'nv']
const FLAG: Rule = [/(?<=\s)--[a-z][-\w]*/, 'no']
/** An instruction goes on after a backslash, and past comments. */
const LINE_END = /$(?<!\\[ \t]*|^[ \t]*#.*)/

const restOfLine = state(() => [FLAG, VARIABLE])
const script = state(() => [
  [/(\s*)(--[a-z][-\w]*)(\S*)/, ['', 'no', '']],
  [/(?=[ \t]*\[[ \t]*")/, '', POP, operands],
  [re`(?=[ \t]*<<)`, '', POP, operands],
  [re`([\s\S]*?(?:<<-?['"]?(\w+)\b[\s\S]*?(?:^\2$|${TEXT_END})|${LINE_END}|${TEXT_END}))`, [shell, null], POP],
])
const operands = state(() => [
  COMMENT,
  ...heredocs(
    restOfLine,
    state(() => [VARIABLE], 'sh'),
  ),
  LONE_APOSTROPHE,
  ...quoted(() => [ESCAPE, VARIABLE, UNTIL_LINE_END]),
  VARIABLE,
  FLAG,
  [/(?<=\s)as(?= \S+$)/i, 'k'],
  [/(?<=\s)CMD\b/, 'k'],
  [/(?<=\s)[\w.-]+(?==)/, 'nv'],
  [/(?<=\s)\d+(?!\S)/, 'mi'],
  [/\\$/, 'o'],
  [/\\./, 'se'],
  [/\w+/, ''],
  [LINE_END, '', POP],
])

const INSTRUCTION = /add|arg|copy|env|expose|from|healthcheck|label|maintainer|shell|stopsignal|user|volume|workdir/i

export const dockerfile = state(() => [
  COMMENT,
  [/(?:run|cmd|entrypoint)\b/i, 'k', script],
  [re`${INSTRUCTION}\b`, 'k', operands],
  [/onbuild\b/i, 'k'],
  [/\S/, '', operands],
])
