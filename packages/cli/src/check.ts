import { isError } from '@mau-js/compiler/internal/host'
import { type Diagnostic, MauError } from '@mau-js/core'
import { shortPath } from '@mau-js/core/internal/files'
import { compile } from './compile.ts'
import type { Flags } from './flags.ts'
import { CommandHost } from './host.ts'
import { findInputs, STANDARD_INPUT } from './inputs.ts'
import { counted, FAILED, type Messages } from './messages.ts'

export async function check(paths: string[], flags: Flags, messages: Messages): Promise<void> {
  // A file that several documents include has each of its errors listed once.
  const found = new Map<string, Diagnostic>()
  let heard: Diagnostic[] = []
  const onMessage = (diagnostic: Diagnostic) => heard.push(diagnostic)

  function tell(): void {
    for (const diagnostic of heard.sort(byPlace)) {
      const key = JSON.stringify([diagnostic.file, diagnostic.line, diagnostic.column, diagnostic.message])
      if (found.has(key)) continue
      found.set(key, diagnostic)
      if (diagnostic.severity === 'warning') messages.failWith(FAILED)
      if (flags.json) messages.count(diagnostic)
      else messages.report(diagnostic)
    }
    heard = []
  }

  const inputs = findInputs(paths, { onError: onMessage })
  if (flags.fix) await (await import('./fix.ts')).fix(inputs, flags, messages)
  const host = Object.assign(new CommandHost(flags, onMessage), { inputs })
  const target = await caught(() => host.target())
  if (target instanceof MauError) {
    heard.push(target)
  } else {
    for (const [index, input] of inputs.entries()) {
      messages.progress(index, inputs.length, shortPath(input.file))
      const outcome = await caught(() => compile(input, target, host, 'open'))
      heard.push(...(outcome instanceof MauError ? [outcome] : outcome.diagnostics.filter(isError)))
      tell()
    }
  }
  tell()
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
