import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { withSlashes } from '@mau-js/compiler/internal/host'
import { type Diagnostic, MauError, type Position } from '@mau-js/core'
import { errorAt, messageAt, type SourceFile, startOfFile } from '@mau-js/core/internal/diagnostics'
import { decode, decodeExactly, isFile, liesIn, shortPath } from '@mau-js/core/internal/files'
import type { Flags } from '../flags.ts'
import { findInputs, type Input, readInput, STANDARD_INPUT } from '../inputs.ts'
import type { Messages } from '../messages.ts'
import { writeSource } from '../write.ts'
import { type Flavour, guessFlavour } from './flavour.ts'
import { importSource } from './markdown-to-mau.ts'
import { Output } from './output.ts'
import { type Plan, planImport } from './plan.ts'
import { Files } from './site/files.ts'
import { findOldSite } from './site/folders.ts'
import { MARKDOWN_EXTENSION } from './site/site.ts'
import { type Outcome, summaryOf } from './summary.ts'
import { buildErrorsIn } from './trial-build.ts'

export async function importMarkdown(paths: string[], flags: Flags, messages: Messages): Promise<void> {
  const kind = { name: 'Markdown', extension: MARKDOWN_EXTENSION }
  const inputs = findInputs(paths, { kind, parts: true, onError: messages.report })
  if (inputs.length === 0) return
  const plan = planImport(inputs, paths, flags.outputFile)
  let warnings = 0
  const report = (diagnostic: Diagnostic) => {
    if (diagnostic.severity === 'warning') warnings++
    messages.report(diagnostic)
  }

  const sources = await readSources(inputs, flags, report)
  const oldSite = findOldSite(plan.base)
  const flavour =
    (flags.from as Flavour | undefined) ?? oldSite?.flavour ?? guessFlavour(sources.map(({ text }) => text))
  const files = new Files({ ...plan, flavour, project: oldSite?.folder }, sources)
  const output = new Output(plan, inputs, flags)
  const needs: Outcome['needs'] = new Map()
  const differing = new Set<string>()

  for (const [index, source] of sources.entries()) {
    const { name } = source
    const page = plan.pages.get(name) as string
    messages.progress(index, sources.length, shortPath(name))
    try {
      output.claim(page, name)
      // A guess at the encoding may make a new file, but not replace one.
      if (!plan.prints && name !== STANDARD_INPUT && isFile(page))
        decodeExactly(readFileSync(name), name, flags.encoding)
      const result = importSource(source, flavour, /\.mdx$/i.test(name) || undefined, files.siteFor(name))
      if (plan.prints) process.stdout.write(result.text)
      else writeSource(page, result.text)
      for (const diagnostic of result.warnings) report(diagnostic)
      if (result.warnings.some(({ severity }) => severity === 'error')) differing.add(page)
      needs.set(name, result.needs)
      if (!plan.prints) messages.verbose(`${shortPath(name)} -> ${shortPath(page)}`)
    } catch (error) {
      messages.failure(error)
    }
  }

  let copied = 0
  if (!plan.prints) {
    for (const [from, to] of files.copies) copied += Number(output.copy(from, to, messages))
    const pages = [...needs.keys()].map((name) => plan.pages.get(name) as string).filter((page) => !differing.has(page))
    for await (const [page, diagnostic] of buildErrorsIn(pages, plan, messages)) {
      report(diagnostic)
      if (diagnostic.severity === 'error') differing.add(page)
    }
  }
  const counts = {
    imported: needs.size,
    differing: differing.size,
    failed: inputs.length - needs.size,
    copied,
    warnings,
  }
  messages.say(summaryOf({ flavour, needs, routes: routesOf(files, plan), ...counts }))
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

function routesOf({ hasRoutes, root }: Files, { base, output }: Plan): Outcome['routes'] {
  if (!hasRoutes) return undefined
  if (!root || !liesIn(root, base)) return { folder: root && !output ? root : (output ?? base), prefix: '/' }
  return { folder: output ?? base, prefix: `/${withSlashes(relative(root, base))}/`.replace('//', '/') }
}
