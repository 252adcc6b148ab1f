import { rewriteFile } from '@mau-js/compiler'
import { MauError } from '@mau-js/core'
import { decodeExactly, realPath, shortPath } from '@mau-js/core/internal/files'
import { Fixer } from '@mau-js/core/internal/fix'
import { type MigrationInput, migrateAll } from '@mau-js/core/internal/migrate'
import { diffOf } from './diff.ts'
import type { Flags } from './flags.ts'
import { CommandHost } from './host.ts'
import { findInputs, readInput, STANDARD_INPUT } from './inputs.ts'
import { counted, FAILED, type Messages, usageError } from './messages.ts'

/** A migration keeps what is read as prose as it is shown, where a fix would edit it. */
const ONLY_FOR_FIXES = ['lost-text', 'markdown-syntax']

export async function migrate(paths: string[], flags: Flags, messages: Messages): Promise<void> {
  const host = new CommandHost(flags, messages.report)
  const { config } = await host.project.context()
  const options = config.core
  if (options.dialect === undefined) {
    const hint = 'Add --dialect 3 or --dialect 4, or set "dialect" in the config.'
    throw usageError('bad-option', 'Which version of Mau are these files written in?', hint)
  }

  const inputs = findInputs(paths, { parts: true, onError: messages.report })
  host.inputs = inputs
  const { encoding } = options
  const allow = [...new Set([...(options.allow ?? []), ...inputs.flatMap(({ file }) => host.foldersOf(file))])]
  const files: MigrationInput[] = []
  for (const input of inputs) {
    const { file } = input
    const checkSaving = (from: string, to: string) => {
      const accessFor = () => ({
        allow,
        unsaved: (path: string) => (path === (realPath(file) ?? file) ? from : undefined),
      })
      const doubts = new Fixer([file], { options, warnings: config.warnings, accessFor }).doubtsAbout(file)
      // The migration has found the errors itself, with the variables that a part gets from its document.
      const doubt = doubts.find(({ severity, code }) => severity === 'warning' && !ONLY_FOR_FIXES.includes(code))
      if (doubt)
        throw new MauError({ ...doubt, hint: `${doubt.hint} Until then, "${shortPath(file)}" is left as it is.` })
      if (flags.write && file !== STANDARD_INPUT) rewriteFile(file, { from, to, encoding, dryRun: true })
    }
    await readInput(input).then((bytes) => files.push({ file, input: bytes, checkSaving }), messages.report)
  }
  const migrations = await migrateAll(files, { ...options, allow })

  let changed = 0
  let refused = 0
  for (const [index, { text, error, differences, warnings, ...migration }] of migrations.entries()) {
    const { file, input } = files[index] as MigrationInput
    const original = () => decodeExactly(input, file, encoding)
    const problems = error ? [error] : differences
    for (const diagnostic of [...warnings, ...problems]) messages.report(diagnostic)
    try {
      if (problems.length > 0) {
        refused++
        messages.failWith(FAILED)
      } else if (flags.write && file === STANDARD_INPUT) {
        process.stdout.write(text)
      } else if (migration.changed && flags.write) {
        rewriteFile(file, { from: original(), to: text, encoding })
        messages.verbose(`Rewrote ${shortPath(file)}`)
      } else if (migration.changed) {
        process.stdout.write(diffOf(file, original(), text))
      }
      if (migration.changed && problems.length === 0) changed++
    } catch (failure) {
      refused++
      messages.failure(failure)
    }
  }

  const done = flags.write ? 'rewritten' : 'would change'
  const leftAlone = refused > 0 ? `, ${refused} left alone` : ''
  messages.say(
    `${counted(changed, 'file')} ${done}${leftAlone}.${changed > 0 && !flags.write ? ' To change them, add --write.' : ''}`,
  )
}
