import type { Outcome, Page } from '@mau-js/compiler/internal/host'
import type { Target } from '@mau-js/core/internal/pipeline'
import type { Flags } from './flags.ts'
import type { CommandHost } from './host.ts'
import { type Input, readInput, STANDARD_INPUT } from './inputs.ts'

export type Output = string | Uint8Array

/** One document, from its file to the whole of its output. With `update`, nothing if that would be the same as before. */
export async function compile<Way extends 'open' | 'update'>(
  input: Input,
  target: Target,
  host: CommandHost,
  way: Way,
) {
  const source = input.file === STANDARD_INPUT ? await readInput(input) : undefined
  const outcome = host.project[way](input.file, (page) => outputOf(page, target, host.flags), {
    source,
    target: target.name,
  })
  return outcome as Promise<Outcome<Output> | (Way extends 'update' ? undefined : never)>
}

async function outputOf(page: Page, target: Target, { layout, standalone }: Flags): Promise<Output> {
  const built = await page.build(target.name)
  if (built !== undefined) return built
  // The tree as data is that of the source.
  const rendered = await page.render({ target: target.name, asWritten: target.asWritten })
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
