import { isUtf8 } from 'node:buffer'
import { decode, shortPath } from '@mau-js/core/internal/files'
import { migrateAll } from '@mau-js/core/internal/migrate'
import { diffOf } from './diff.ts'
import type { Flags } from './flags.ts'
import { CommandHost } from './host.ts'
import { findInputs, readInput, STANDARD_INPUT } from './inputs.ts'
import { counted, FAILED, type Messages, usageError } from './messages.ts'
import { writeWhole } from './write.ts'

export async function migrate(paths: string[], flags: Flags, messages: Messages): Promise<void> {
  const { core: options } = (await new CommandHost(flags, messages.report).project.context()).config
  if (options.dialect === undefined) {
    const hint = 'Add --dialect 3 or --dialect 4, or set "dialect" in the config.'
    throw usageError('bad-option', 'Which version of Mau are these files written in?', hint)
  }

  const inputs = findInputs(paths, { parts: true, onError: messages.report })
  const files: { file: string; input: Uint8Array }[] = []
  for (const input of inputs) {
    await readInput(input).then((bytes) => files.push({ file: input.file, input: bytes }), messages.report)
  }
  const allow = [...new Set([...(options.allow ?? []), ...inputs.map(({ folder }) => folder)])]
  const migrations = await migrateAll(files, { ...options, allow })

  let changed = 0
  let refused = 0
  for (const [index, { text, error, differences, warnings, ...migration }] of migrations.entries()) {
    const { file, input } = files[index] as (typeof files)[number]
    const problems = error ? [error] : differences
    for (const diagnostic of [...warnings, ...problems]) messages.report(diagnostic)
    try {
      if (problems.length > 0) {
        refused++
        messages.failWith(FAILED)
      } else if (flags.write && file === STANDARD_INPUT) {
        process.stdout.write(text)
      } else if (migration.changed && flags.write) {
        writeWhole(file, text)
        messages.verbose(`Rewrote ${shortPath(file)}`)
      } else if (migration.changed) {
        process.stdout.write(diffOf(file, textOf(input, file, options.encoding), text))
      }
      if (migration.changed && problems.length === 0) changed++
    } catch (failure) {
      messages.failure(failure)
    }
  }

  const done = flags.write ? 'rewritten' : 'would change'
  const leftAlone = refused > 0 ? `, ${refused} left alone` : ''
  messages.say(
    `${counted(changed, 'file')} ${done}${leftAlone}.${changed > 0 && !flags.write ? ' To change them, add --write.' : ''}`,
  )
}

/** With its own line ends where it is UTF-8, so that the diff applies. */
function textOf(bytes: Uint8Array, file: string, encoding: string | undefined): string {
  if (isUtf8(bytes) && !bytes.includes(0)) return Buffer.from(bytes).toString()
  return decode(bytes, { file, encoding, warn() {} }).text
}
