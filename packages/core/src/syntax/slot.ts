import type { Settings } from '../options/settings.ts'
import type { Parameter } from '../plugins/construct.ts'
import { spellBare, spellQuoted } from './edit.ts'
import { type Owner, signatureOf } from './signature.ts'

/** What is being typed at the cursor. `typed` is the part of it that a completion replaces. */
export type Slot = { typed: string } & (
  | { kind: 'variable' | 'include' }
  | { kind: 'macro'; ofLine: Record<string, Parameter> | undefined }
  | ReturnType<typeof argumentSlot>
)

/** An arguments line that is being typed may be meant for any of these. */
const ANY_NODE = ['block', 'header', 'list']

/** It reads only the line up to the cursor, which need not parse. */
export function slotOf(line: string, settings: Settings): Slot | undefined {
  // What is escaped, and verbatim text, start nothing.
  const before = line.replace(/\\.|`[^`]*`/g, (hidden) => '\0'.repeat(hidden.length))
  if (before.includes('`') || before.startsWith('//')) return undefined

  const variable = /(?:(?<!\{)\{|^@if\s+|\[if(?:eval)?:)([\w.+-]*)$/.exec(before)?.[1]
  if (variable !== undefined) return { kind: 'variable', typed: variable }
  const include = /^<<\s*([\w#.-]*)$/.exec(before)?.[1]
  if (include !== undefined) return { kind: 'include', typed: include }
  const macro = /\[([a-z][\w.-]*|)$/i.exec(before)
  const ofLine =
    macro?.index === 0 ? signatureOf(settings, { kind: 'block', name: '' }, ...ANY_NODE).parameters : undefined
  if (macro) return { kind: 'macro', typed: macro[1] ?? '', ofLine }

  const call = openCallIn(before)
  if (call) return argumentSlot(settings, { kind: 'macro', name: call.name }, line, before, call.start)
  const [prefix, name] = /^<<\s*([\w#.-]+):/.exec(before) ?? []
  if (prefix && name) return argumentSlot(settings, { kind: 'include', name }, line, before, prefix.length)
  if (!/^\[[^\]]*$/.test(before)) return undefined
  return argumentSlot(
    settings,
    { kind: 'block', name: /[[,]\s*@([\w-]+)\s*,/.exec(before)?.[1] ?? '' },
    line,
    before,
    1,
  )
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

function argumentSlot(settings: Settings, owner: Owner, line: string, before: string, start: number) {
  const masked = before.slice(start).replace(/"[^"]*(?:"|$)/g, (quoted) => quoted.replaceAll(',', ' '))
  const earlier = masked.split(',').map((one) => one.trim())
  const current = line.slice(start + masked.lastIndexOf(',') + 1)
  const [prefix = '', key] = /^\s*(?:([A-Za-z_][\w.:-]*)\s*=\s*)?"?/.exec(current) ?? []
  earlier.pop()
  const isPositional = (one: string) =>
    !/^[\w.:-]+\s*=/.test(one) && (owner.kind === 'macro' || !/^[#*@][^/]/.test(one))
  const nodes = owner.kind === 'block' ? ANY_NODE.slice(0, owner.name ? 1 : undefined) : []
  const { positional, parameters, tags, isBuiltIn } = signatureOf(settings, owner, ...nodes)
  const unnamed = earlier.filter(isPositional)
  const given = [...positional.slice(0, unnamed.length), ...earlier.map((one) => /^[\w.:-]+(?=\s*=)/.exec(one)?.[0])]
  const mayBeUnnamed = given.every((name, index) => index < unnamed.length || name === undefined)
  return {
    kind: 'argument' as const,
    owner: { ...owner, isBuiltIn },
    key,
    parameter: parameters[key ?? ((mayBeUnnamed && positional[unnamed.length]) || '')],
    /** The parameters that have no value yet. */
    free: Object.fromEntries(Object.entries(parameters).filter(([name]) => !given.includes(name))),
    tags,
    /** The file of an include. */
    path: (earlier.find((one) => one.startsWith('uri=')) ?? unnamed[0])?.replace(/^uri=|"/g, ''),
    typed: current.slice(prefix.length),
    spell: prefix.endsWith('"') ? spellQuoted : spellBare,
  }
}
