import { readFileSync } from 'node:fs'
import { sep } from 'node:path'
import { isError } from '@mau-js/compiler/internal/host'
import { type Diagnostic, MauError } from '@mau-js/core'
import type { Edit } from '@mau-js/core/internal/diagnostics'
import { shortPath } from '@mau-js/core/internal/files'
import { compile } from './compile.ts'
import { diffOf } from './diff.ts'
import type { Flags } from './flags.ts'
import { CommandHost } from './host.ts'
import { type Input, STANDARD_INPUT } from './inputs.ts'
import { counted, type Messages, usageError } from './messages.ts'
import { SavedFile } from './saved-file.ts'
import { writeWhole } from './write.ts'

/** One fix may uncover another, or overlap it, as bold text does the list around it. */
const MOST_ROUNDS = 10

interface Change {
  file: string
  before: SavedFile
  after: SavedFile
  count: number
}

/** Applies the fixes that are certain, to the inputs and to the files that they include, and prints a diff. */
export async function fix(inputs: Input[], flags: Flags, messages: Messages): Promise<void> {
  if (inputs.some(({ file }) => file === STANDARD_INPUT))
    throw usageError('bad-option', '--fix changes files, and cannot change standard input.')
  const host = Object.assign(new CommandHost(flags, () => {}), { inputs })
  // The check that follows reports an error in the config.
  const target = await host.target().catch((error) => (error instanceof MauError ? undefined : Promise.reject(error)))
  if (!target) return
  const { encoding } = (await host.project.context()).config.core
  const changes = new Map<string, Change>()

  for (const input of inputs) {
    const diagnose = async () => (await compile(input, target, host)).diagnostics
    const write = (file: string, { bytes }: SavedFile) => {
      writeWhole(file, bytes)
      host.project.expectChanges()
    }
    let found = await diagnose()
    const leftAlone = new Set<string>()
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const fixable = found.filter((each) => each.fix?.certain && !each.file.split(sep).includes('node_modules'))
      const files = [...new Set(fixable.map(({ file }) => file))].filter((file) => !leftAlone.has(file))
      if (files.length === 0) break
      for (const file of files) {
        const fixes = apart(found.filter((each) => each.file === file))
        const before = new SavedFile(readFileSync(file), file, encoding)
        const after = before.edited(fixes.flat())
        if (after) write(file, after)
        const now = after && (await diagnose())
        if (after && now && realErrors(now) <= realErrors(found)) {
          const earlier = changes.get(file)
          changes.set(file, {
            file,
            before: earlier?.before ?? before,
            after,
            count: (earlier?.count ?? 0) + fixes.length,
          })
          found = now
          continue
        }
        if (after) write(file, before)
        leftAlone.add(file)
        const reason = after ? 'its fixes would bring new errors' : 'it cannot be saved again in its encoding'
        messages.say(`${shortPath(file)} is left as it is, since ${reason}.`)
      }
    }
  }
  show([...changes.values()], flags, messages)
}

/** The edits of each certain fix that overlaps no earlier one. The diagnostics are in source order. */
function apart(diagnostics: Diagnostic[]): Edit[][] {
  const chosen: Edit[][] = []
  for (const { fix } of diagnostics) {
    const [first] = fix?.certain ? fix.edits : []
    const last = chosen.at(-1)?.at(-1)
    if (fix && first && (!last || (first.line - last.endLine || first.column - last.endColumn) > 0))
      chosen.push(fix.edits)
  }
  return chosen
}

/** Markdown that was raised to an error does not count: fixing a file may show more of it. */
function realErrors(diagnostics: Diagnostic[]): number {
  return diagnostics.filter((each) => isError(each) && each.code !== 'markdown-syntax' && each.code !== 'lost-text')
    .length
}

function show(changes: Change[], flags: Flags, messages: Messages): void {
  for (const { file, before, after } of changes) {
    const diff = diffOf(file, before.text, after.text)
    if (flags.json) messages.say(diff.trimEnd())
    else process.stdout.write(diff)
  }
  const count = changes.reduce((sum, change) => sum + change.count, 0)
  messages.say(`Fixed ${counted(count, 'problem')} in ${counted(changes.length, 'file')}.`)
}
