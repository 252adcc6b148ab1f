import type { LinkedPages } from '@mau-js/core/internal/links'
import { moveAddresses } from './addresses.ts'
import { type Flags, STREAM } from './flags.ts'
import type { Input } from './inputs.ts'
import { beside, type Destination } from './outputs.ts'
import { laidOut, standalone } from './page.ts'
import type { Project } from './project.ts'

export interface Task {
  project: Project
  flags: Flags
  destination: Destination
  pages: LinkedPages
  /** Hears of every path that is looked at, and of whether it is only linked to. */
  watch?: ((path: string, linked: boolean) => void) | undefined
}

/** One document, from its bytes to the whole of its output. */
export async function compile(input: Input, bytes: string | Uint8Array, task: Task): Promise<string> {
  const { project, flags, destination } = task
  const { compiler, target } = project
  const allow = [input.folder]
  let linking = false
  const watch = (path: string) => task.watch?.(path, linking)
  const compilation = compiler.read(bytes, { file: input.file, allow, watch })

  function outputOf(file: string): string {
    const output = destination(file) === STREAM ? beside(file, target.extension) : destination(file)
    // Whoever follows a link in a PDF wants the other PDF.
    return target.name === 'tex' ? output.replace(/\.tex$/, '.pdf') : output
  }

  let checkAnchors: ((output: string) => void) | undefined
  const rendered = await compiler.render(
    compilation,
    { target: target.name },
    {
      watch,
      beforeRender(trees) {
        // The tree as data is that of the source.
        if (target.ownEngines === true) return
        const pages = compiler.settings.safe ? undefined : task.pages
        linking = true
        checkAnchors = moveAddresses(compilation, trees, {
          pages,
          allow,
          watch,
          output: destination(input.file),
          outputOf,
        })
        linking = false
      },
    },
  )
  checkAnchors?.(rendered.output)

  let whole = rendered.output
  if (flags.layout !== undefined)
    whole = await laidOut(flags.layout, rendered, { compilation, settings: compiler.settings, target, watch })
  else if (flags.standalone) whole = standalone(target.name, whole, compilation.document)
  return whole === '' || whole.endsWith('\n') ? whole : `${whole}\n`
}
