import { Nesting, type Rewriter, unreadable } from './statements.ts'

const PARTICIPANT = /^(participant|actor)\s+(.+?)(?:\s+as\s+(.+))?$/
const MESSAGE = /^([^:<>]+?)\s*(--?(?:>>|>|\)|x))\s*([+-]?)\s*([^:<>]+?)\s*:\s*(.*)$/
const NOTE = /^note\s+(left of|right of|over)\s+([^:]+):\s*(.+)$/i
const OPENER = /^(?:loop|alt|opt|par|critical|break|rect)(?:\s|$)/
const ACTIVATION = /^(de)?activate\s+(.+)$/

export const sequence: Rewriter = ([, ...statements], leaveOut) => {
  const written = ['sequenceDiagram']
  const nesting = new Nesting()
  // The library would take a participant such as `parser` for the keyword `par`, so each gets an id of ours.
  const ids = new Map<string, string>()
  const idOf = (name: string, kind = 'participant', label = name) => {
    if (!ids.has(name)) {
      ids.set(name, `_${ids.size}`)
      written.push(`${kind} ${ids.get(name)} as ${label}`)
    }
    return ids.get(name)
  }
  let last: { at: number; from: string; to: string } | undefined

  for (const statement of statements.map((line) => line.replace(/(?<![&#]\w+);$/, ''))) {
    const [, kind, name = '', label] = PARTICIPANT.exec(statement) ?? []
    const [, side, about = '', note] = NOTE.exec(statement) ?? []
    const [, ends, activated] = ACTIVATION.exec(statement) ?? []
    const [, from = '', arrow, sign, to = '', text] = MESSAGE.exec(statement) ?? []
    if (kind) {
      idOf(name, kind, label)
    } else if (side) {
      const names = about.split(',').map((one) => idOf(one.trim()))
      written.push(`Note ${side} ${names.join(',')}: ${note}`)
    } else if (OPENER.test(statement) || /^(?:(?:else|and)(?:\s|$)|end$)/.test(statement)) {
      nesting.follow(statement, OPENER.test(statement), statement === 'end')
      written.push(statement.replace(/^rect\s.*/, 'rect'))
    } else if (arrow) {
      const message = `${idOf(from)}${arrow}${sign}${idOf(to)}: ${text || '\u200b'}`
      last = sign ? undefined : { at: written.length, from, to }
      written.push(message)
    } else if (last && activated === (ends ? last.from : last.to)) {
      // The library knows only the short form, a sign in the message before.
      written[last.at] = (written[last.at] as string).replace(/_\d+:/, `${ends ? '-' : '+'}$&`)
      last = undefined
    } else if (activated || /^(?:autonumber|links?)\b/.test(statement)) {
      leaveOut(statement)
    } else {
      throw unreadable(statement)
    }
  }
  nesting.end()
  return written
}
