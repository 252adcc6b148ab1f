import type { Attributes, Position } from '../tree/nodes.ts'
import type { ParseState } from './state.ts'

const WAY_OUT = 'Or read the file as it is, with the option "dialect".'
const COMMAND = /^::(#?[a-z_]+)(:|$)/
const OLDER_BLOCKS = new Map([
  ['source', '[@source, LANGUAGE]'],
  ['footnote', '[footnote=NAME]'],
])

function warn(at: Position, state: ParseState, what: string, instead: string): void {
  const message = `${what} is the syntax of Mau 3 or 4, and has no such meaning in Mau 5.`
  state.document.warn(at, 'older-dialect', message, `Write ${instead}. ${WAY_OUT}`)
}

export function warnOfOlderBlock({ args, subtype }: Attributes, at: Position, state: ParseState): void {
  const kind = subtype ?? args[0] ?? ''
  const instead = OLDER_BLOCKS.get(kind)
  if (instead) warn(at, state, `[${subtype ? '*' : ''}${kind}, …]`, instead)
}

/** Commands and controls, which Mau 5 reads as prose. */
export function warnOfOlderLine(line: string, at: Position, state: ParseState): void {
  if (line.startsWith('@if:')) warn(at, state, '"@if:"', '@if NAME==VALUE')
  const command = COMMAND.exec(line)?.[1]
  if (command === undefined) return
  const instead = command === '#include' ? '<< mau:PATH' : command === 'defblock' ? 'an alias' : `<< ${command}`
  warn(at, state, `"::${command}"`, instead)
}

export function warnOfOlderMacro(name: string, at: Position, state: ParseState): void {
  if (/^@if(eval)?:/.test(name)) warn(at, state, '[@if:…]', '[if:NAME==VALUE](…)')
}
