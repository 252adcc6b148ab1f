import { type Diagnostic, MauError } from '@mau-js/core'
import { shortPath, statOf } from '@mau-js/core/internal/files'
import { compile } from './compile.ts'
import type { Flags } from './flags.ts'
import { CommandHost } from './host.ts'
import { findInputs, type Input, STANDARD_INPUT } from './inputs.ts'
import { counted, FAILED, type Messages } from './messages.ts'

/** How much is checked at once. */
const GROUP = { files: 50, bytes: 250_000 }

export async function check(paths: string[], flags: Flags, messages: Messages): Promise<void> {
  // A file that several documents include has each of its errors listed once.
  const found = new Map<string, Diagnostic>()
  const heard: Diagnostic[] = []
  const onMessage = (diagnostic: Diagnostic) => heard.push(diagnostic)

  function tell(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics.toSorted(byPlace)) {
      const key = JSON.stringify([diagnostic.file, diagnostic.line, diagnostic.column, diagnostic.message])
      if (found.has(key)) continue
      found.set(key, diagnostic)
      if (diagnostic.severity === 'warning') messages.failWith(FAILED)
      if (flags.json) messages.count(diagnostic)
      else messages.report(diagnostic)
    }
  }

  const inputs = findInputs(paths, { onError: onMessage })
  if (flags.fix) await (await import('./fix.ts')).fix(inputs, flags, messages)
  const host = Object.assign(new CommandHost(flags, onMessage), { inputs })
  const target = await caught(() => host.target())
  tell(heard.splice(0))
  if (target instanceof MauError) {
    tell([target])
  } else {
    let done = 0
    for (const group of groupsOf(inputs)) {
      messages.progress(done, inputs.length, shortPath((group[0] as Input).file))
      const outcomes = await Promise.all(group.map((input) => caught(() => compile(input, target, host, 'open'))))
      for (const outcome of outcomes) tell(outcome instanceof MauError ? [outcome] : outcome.diagnostics)
      tell(heard.splice(0))
      done += group.length
    }
  }
  messages.endProgress()

  const all = [...found.values()]
  const isCertain = ({ fix, file }: Diagnostic) => fix?.certain && file !== STANDARD_INPUT
  const showsFixes = flags.json || !flags.fix
  if (showsFixes && all.some(isCertain)) await (await import('./fix.ts')).confirmFixes(all.filter(isCertain), host)
  const count = (severity: string) => counted(all.filter((each) => each.severity === severity).length, severity)
  if (flags.json) process.stdout.write(`${JSON.stringify(all.map(asData), null, 2)}\n`)
  else messages.say(`${count('error')} and ${count('warning')} in ${counted(inputs.length, 'file')}.`)
  const fixable = all.filter(isCertain).length
  if (fixable > 0 && !flags.json && !flags.fix) messages.say(`To fix ${fixable} of them, add --fix.`)
}

/** A plugin can share its work, such as a type check, among pages that come together. A large file comes alone. */
function* groupsOf(inputs: readonly Input[]): Generator<Input[]> {
  let group: Input[] = []
  let bytes = 0
  for (const input of inputs) {
    const size = statOf(input.file)?.size ?? 0
    if (group.length === GROUP.files || (group.length > 0 && bytes + size > GROUP.bytes)) {
      yield group
      group = []
      bytes = 0
    }
    group.push(input)
    bytes += size
  }
  if (group.length > 0) yield group
}

async function caught<Result>(work: () => Promise<Result>): Promise<Result | MauError> {
  try {
    return await work()
  } catch (error) {
    if (error instanceof MauError) return error
    throw error
  }
}

function byPlace(one: Diagnostic, other: Diagnostic): number {
  return one.file.localeCompare(other.file) || one.line - other.line || one.column - other.column
}

function asData({ severity, code, message, file, line, column, hint, includedFrom, fix }: Diagnostic) {
  const includes = includedFrom.map((place) => ({ ...place, file: shortPath(place.file) }))
  return {
    severity,
    code,
    message,
    file: shortPath(file),
    line,
    column,
    hint: hint ?? null,
    includedFrom: includes,
    fix,
  }
}
