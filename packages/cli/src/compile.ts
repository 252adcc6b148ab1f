import type { Outcome, Page } from '@mau-js/compiler/internal/host'
import type { Target } from '@mau-js/core/internal/pipeline'
import type { Flags } from './flags.ts'
import type { CommandHost } from './host.ts'
import { type Input, readInput, STANDARD_INPUT } from './inputs.ts'

/** One document, from its file to the whole of its output. */
export async function compile(input: Input, target: Target, { project, flags }: CommandHost): Promise<Outcome<string>> {
  const source = input.file === STANDARD_INPUT ? await readInput(input) : undefined
  return project.open(input.file, (page) => outputOf(page, target, flags), { source })
}

async function outputOf(page: Page, target: Target, { layout, standalone }: Flags): Promise<string> {
  // The tree as data is that of the source.
  const rendered = await page.render({ target: target.name, asWritten: target.ownEngines === true })
  let whole = rendered.output
  if (layout !== undefined) {
    const { compilation, context, dependencies } = page
    const request = { compilation, settings: context.pipeline.settings, target, watch: dependencies.add }
    whole = await (await import('./page.ts')).laidOut(layout, rendered, request)
  } else if (standalone) {
    whole = (await import('./page.ts')).standalone(target.name, whole, page.compilation.document)
  }
  return whole === '' || whole.endsWith('\n') ? whole : `${whole}\n`
}
