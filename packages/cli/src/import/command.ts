import { type Diagnostic, MauError, type Position } from '@mau-js/core'
import { errorAt, messageAt, type SourceFile, startOfFile } from '@mau-js/core/internal/diagnostics'
import { decode, isFile } from '@mau-js/core/internal/files'
import type { Flags } from '../flags.ts'
import { findInputs, type Input, readInput } from '../inputs.ts'
import { type Messages, usageError } from '../messages.ts'
import { removeSources } from './move.ts'
import { configFor, writeConfig } from './new-config.ts'
import { Output } from './output.ts'
import { planImport } from './plan.ts'
import { MARKDOWN_EXTENSION } from './site/site.ts'
import { SiteImport } from './site-import.ts'
import { summaryOf } from './summary.ts'

export async function importMarkdown(paths: string[], flags: Flags, messages: Messages): Promise<void> {
  const kind = { name: 'Markdown', extension: MARKDOWN_EXTENSION }
  let warnings = 0
  const report = (diagnostic: Diagnostic) => {
    if (diagnostic.severity === 'warning') warnings++
    messages.report(diagnostic)
  }
  const found = findInputs(paths, { kind, parts: true, onError: messages.report })
  const inputs = found.filter(({ file }) => {
    if (!isDynamicRoute(file)) return true
    const message = "This is a dynamic route of VitePress's, which stays in Markdown."
    report(messageAt('warning', startOfFile(file), 'not-imported', message))
    return false
  })
  if (inputs.length === 0) return
  const plan = planImport(inputs, paths, flags.outputFile)
  if (flags.move && plan.prints) throw usageError('bad-output', 'With --move, the pages must be written to files.')

  const run = new SiteImport(await readSources(inputs, flags, report), plan, flags, messages, report)
  const output = new Output(plan, inputs, flags)
  run.write(output, flags)
  let copied = 0
  if (!plan.prints) {
    for (const [from, to] of run.files.copies) copied += Number(output.copy(from, to, messages))
    await run.check()
  }

  const config = configFor(run)
  const moves = flags.move === true && run.needs.size > 0
  const wroteConfig = moves && writeConfig(config, messages)
  const moved = moves ? removeSources(run, inputs, flags, messages) : undefined
  const failed = inputs.length - run.needs.size
  messages.say(summaryOf(run, { failed, copied, warnings, config, wroteConfig, moved, built: flags.built }))
}

/** `[name].md` makes a page for each entry of the `[name].paths.js` beside it. */
function isDynamicRoute(file: string): boolean {
  const loaders = ['js', 'ts', 'mjs', 'mts'].map((extension) => file.replace(/\.md$/, `.paths.${extension}`))
  return /\[\w+\].*\.md$/.test(file) && loaders.some(isFile)
}

async function readSources(
  inputs: readonly Input[],
  { encoding }: Flags,
  report: (diagnostic: Diagnostic) => void,
): Promise<SourceFile[]> {
  const sources: SourceFile[] = []
  for (const input of inputs) {
    try {
      const { file } = input
      if (/\.mau$/i.test(file))
        throw errorAt(
          startOfFile(file),
          'bad-input',
          'This file is Mau already.',
          'If it holds Markdown, rename it to end in .md first.',
        )
      const warn = (at: Position, code: string, message: string) =>
        report(messageAt('warning', at, code, message, 'If that is wrong, name its encoding with --encoding.'))
      sources.push(decode(await readInput(input), { file, encoding, warn }))
    } catch (error) {
      if (!(error instanceof MauError)) throw error
      report(error)
    }
  }
  return sources
}
