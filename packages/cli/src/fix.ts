import { sep } from 'node:path'
import { rewriteFile } from '@mau-js/compiler'
import { type Diagnostic, MauError } from '@mau-js/core'
import { formatPlace } from '@mau-js/core/internal/diagnostics'
import { realPath, shortPath } from '@mau-js/core/internal/files'
import { type Fixed, Fixer } from '@mau-js/core/internal/fix'
import { diffOf } from './diff.ts'
import type { Flags } from './flags.ts'
import { CommandHost } from './host.ts'
import { type Input, STANDARD_INPUT } from './inputs.ts'
import { counted, type Messages, printable, usageError } from './messages.ts'

/** Applies the fixes that are certain, to the inputs and to the files that they include, and prints a diff. */
export async function fix(inputs: Input[], flags: Flags, messages: Messages): Promise<void> {
  if (inputs.some(({ file }) => file === STANDARD_INPUT))
    throw usageError('bad-option', '--fix changes files, and cannot change standard input.')
  const host = Object.assign(new CommandHost(flags, () => {}), { inputs })
  // The check that follows reports the error.
  const target = await host.target().catch((error) => (error instanceof MauError ? undefined : Promise.reject(error)))
  if (!target) return messages.say('Nothing is fixed until the error in the options is.')
  const { fixer, encoding } = await fixerFor(host)

  let [problems, files] = [0, 0]
  for (const file of [...fixer.files].filter(isOurs)) {
    try {
      const fixed = await fixer.fix(file)
      if (fixed.count > 0) {
        const { before, after } = rewriteFile(file, { ...fixed, encoding })
        const diff = diffOf(file, before, after)
        if (flags.json) messages.say(diff.trimEnd())
        else process.stdout.write(diff)
        problems += fixed.count
        files++
      }
      explain(file, fixed, messages)
    } catch (error) {
      messages.failure(error)
    }
  }
  messages.say(`Fixed ${counted(problems, 'problem')} in ${counted(files, 'file')}.`)
}

/** Leaves `certain` on the fixes that --fix would apply, and on no others. */
export async function confirmFixes(diagnostics: Diagnostic[], host: CommandHost): Promise<void> {
  const { fixer, encoding } = await fixerFor(host)
  const passed = new Set<string>()
  const keyOf = ({ file, line, column }: Fixed['passed'][number]) => `${realPath(file)}:${line}:${column}`
  for (const file of [...fixer.files].filter(isOurs)) {
    try {
      const fixed = await fixer.fix(file)
      if (fixed.count > 0) rewriteFile(file, { ...fixed, encoding, dryRun: true })
      for (const place of fixed.passed) passed.add(keyOf(place))
    } catch (error) {
      if (!(error instanceof MauError)) throw error
    }
  }
  for (const each of diagnostics) if (each.fix && !passed.has(keyOf(each))) each.fix = { ...each.fix, certain: false }
}

async function fixerFor({ project, inputs }: CommandHost) {
  const { config, accessFor } = await project.setup()
  const documents = inputs.map(({ file }) => file)
  const fixer = new Fixer(documents, { options: config.core, warnings: config.warnings, accessFor })
  return { fixer, encoding: config.core.encoding }
}

function isOurs(file: string): boolean {
  return !file.split(sep).includes('node_modules')
}

function explain(file: string, { doubt, refused, count }: Fixed, messages: Messages): void {
  if (doubt) {
    const cause = `${formatPlace(doubt)}  ${doubt.message}\n  ${doubt.hint ?? 'Correct that, and run this again.'}`
    messages.say(
      printable(`${shortPath(file)} is left as it is, since it may not be read as it was meant.\n  ${cause}`),
    )
  }
  const reasons = [...new Set(refused.map(({ reason }) => reason))]
  if (count === 0 && reasons.length === 1) {
    messages.say(printable(`${shortPath(file)} is left as it is, since its fixes would ${reasons[0]}.`))
  } else {
    for (const each of refused)
      messages.say(printable(`${formatPlace(each)} is left as it is, since its fix would ${each.reason}.`))
  }
}
