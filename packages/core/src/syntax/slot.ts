/** What is being typed at the cursor. `typed` is the part of it that a completion replaces. */
export type Slot = { typed: string } & (
  | { kind: 'variable' | 'include' }
  | { kind: 'macro'; startsLine: boolean }
  | { kind: 'argument'; owner: Owner; index: number; key: string | undefined; earlier: string[] }
)

/** An arguments line goes by its alias, if it has one. */
export interface Owner {
  kind: 'macro' | 'include' | 'alias'
  name: string
}

/** It reads only the line up to the cursor, which need not parse. */
export function slotOf(line: string): Slot | undefined {
  // What is escaped, and verbatim text, start nothing.
  const before = line.replace(/\\.|`[^`]*`/g, (hidden) => '\0'.repeat(hidden.length))
  if (before.includes('`') || before.startsWith('//')) return undefined

  const variable = /(?:(?<!\{)\{|^@if\s+|\[if(?:eval)?:)([\w.+-]*)$/.exec(before)?.[1]
  if (variable !== undefined) return { kind: 'variable', typed: variable }
  const include = /^<<\s*([\w#.-]*)$/.exec(before)?.[1]
  if (include !== undefined) return { kind: 'include', typed: include }
  const macro = /\[([a-z][\w.-]*|)$/i.exec(before)
  if (macro) return { kind: 'macro', typed: macro[1] ?? '', startsLine: macro.index === 0 }

  const call = openCallIn(before)
  if (call) return argumentSlot({ kind: 'macro', name: call.name }, line, before, call.start)
  const [prefix, name] = /^<<\s*([\w#.-]+):/.exec(before) ?? []
  if (prefix && name) return argumentSlot({ kind: 'include', name }, line, before, prefix.length)
  if (!/^\[[^\]]*$/.test(before)) return undefined
  return argumentSlot({ kind: 'alias', name: /[[,]\s*@([\w-]+)\s*,/.exec(before)?.[1] ?? '' }, line, before, 1)
}

/** The innermost macro whose parenthesis is still open. */
function openCallIn(before: string): { name: string; start: number } | undefined {
  const open: { name: string | undefined; start: number }[] = []
  for (const { 0: sign, 1: name, index } of before.matchAll(/\[([^\s[\]()]{1,100})\]\(|[()]/g)) {
    if (sign === ')') open.pop()
    else open.push({ name, start: index + sign.length })
  }
  const { name, start = 0 } = open.findLast((one) => one.name !== undefined) ?? {}
  return name === undefined ? undefined : { name, start }
}

function argumentSlot(owner: Owner, line: string, before: string, start: number): Slot {
  const masked = before.slice(start).replace(/"[^"]*(?:"|$)/g, (quoted) => quoted.replaceAll(',', ' '))
  const earlier = masked.split(',').map((one) => one.trim())
  const current = line.slice(start + masked.lastIndexOf(',') + 1)
  const [prefix = '', key] = /^\s*(?:([A-Za-z_][\w.:-]*)\s*=\s*)?"?/.exec(current) ?? []
  earlier.pop()
  const isPositional = (one: string) =>
    !/^[\w.:-]+\s*=/.test(one) && (owner.kind === 'macro' || !/^[#*@][^/]/.test(one))
  return {
    kind: 'argument',
    owner,
    index: earlier.filter(isPositional).length,
    key,
    earlier,
    typed: current.slice(prefix.length),
  }
}
