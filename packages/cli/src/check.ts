import { type Diagnostic, MauError } from '@mau-js/core'
import { decode, shortPath } from '@mau-js/core/internal/command'
import { LinkedPages } from '@mau-js/core/internal/links'
import { compile, type Task } from './compile.ts'
import { type Flags, STREAM } from './flags.ts'
import { findInputs, type Input, readInput } from './inputs.ts'
import { counted, FAULT, type Messages } from './messages.ts'
import { openProject } from './project.ts'
import { textPast } from './text-past.ts'

const MOST_ERRORS_A_FILE = 50

export async function check(paths: string[], flags: Flags, messages: Messages): Promise<void> {
  // A file that several documents include has each of its faults listed once.
  const found = new Map<string, Diagnostic>()
  let heard: Diagnostic[] = []
  const onMessage = (diagnostic: Diagnostic) => heard.push(diagnostic)

  function tell(): void {
    for (const diagnostic of heard.sort(byPlace)) {
      const key = JSON.stringify([diagnostic.file, diagnostic.line, diagnostic.column, diagnostic.message])
      if (found.has(key)) continue
      found.set(key, diagnostic)
      if (diagnostic.severity === 'warning') messages.failWith(FAULT)
      if (flags.json) messages.count(diagnostic)
      else messages.report(diagnostic)
    }
    heard = []
  }

  const inputs = findInputs(paths, { onError: onMessage })
  const project = await caught(() => openProject(flags, { onMessage }))
  if (project instanceof MauError) {
    heard.push(project)
  } else {
    const task = { project, flags, destination: () => STREAM, pages: new LinkedPages(project.compiler.settings) }
    for (const [index, input] of inputs.entries()) {
      messages.progress(index, inputs.length, shortPath(input.file))
      const errors = await errorsOf(input, task)
      heard.push(...errors)
      tell()
    }
  }
  tell()
  messages.endProgress()

  const all = [...found.values()]
  const count = (severity: string) => counted(all.filter((each) => each.severity === severity).length, severity)
  if (flags.json) process.stdout.write(`${JSON.stringify(all.map(asData), null, 2)}\n`)
  else messages.say(`${count('error')} and ${count('warning')} in ${counted(inputs.length, 'file')}.`)
}

/** Compiling stops at an error, so the document is compiled again without it for as long as that is safe. */
async function errorsOf(input: Input, task: Task): Promise<MauError[]> {
  const errors: MauError[] = []
  let source: Uint8Array | string | undefined
  while (errors.length < MOST_ERRORS_A_FILE) {
    const outcome = await caught(async () => {
      source ??= await readInput(input)
      await compile(input, source, task)
    })
    if (!outcome) break
    errors.push(outcome)
    if (source === undefined || outcome.file !== input.file) break
    const { encoding } = task.project.compiler.settings
    const text: string | undefined = textPast(
      outcome,
      () => decode(source ?? '', { file: input.file, encoding, warn() {} }).text,
    )
    if (text === undefined) break
    source = text
  }
  return errors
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

function asData({ severity, code, message, file, line, column, hint, includedFrom }: Diagnostic) {
  const includes = includedFrom.map((place) => ({ ...place, file: shortPath(place.file) }))
  return { severity, code, message, file: shortPath(file), line, column, hint: hint ?? null, includedFrom: includes }
}
