import { errorAt } from './diagnostics/diagnostic.ts'
import type { Compilation, MauDocument } from './document.ts'
import { IN_CODE } from './options/check.ts'
import type { MauOptions } from './options/options.ts'
import { Pipeline, type RenderOptions } from './pipeline.ts'

export interface ParseOptions {
  /** Names the document in messages, and says where its includes are looked for. */
  file?: string | undefined
}

export interface Mau {
  parse(input: string | Uint8Array, options?: ParseOptions): MauDocument
  render(document: MauDocument, options?: RenderOptions): Promise<string>
  /** Both steps. */
  process(input: string | Uint8Array, options?: ParseOptions & RenderOptions): Promise<MauDocument & { output: string }>
}

// What a parse knew goes with the parts that it made, so that a copy such as `{ ...document, tree }` still renders,
// and no comparison or JSON sees it. A WeakMap would keep each tree alive through the collector's young passes,
// which costs a third of all the time.
const COMPILATION = Symbol('compilation')

function partsOf(document: MauDocument | undefined) {
  return [document?.toc, document?.dependencies, document?.tree] as ({ [COMPILATION]?: Compilation } | undefined)[]
}

function remembering(compilation: Compilation): MauDocument {
  for (const part of partsOf(compilation.document)) {
    Object.defineProperty(part, COMPILATION, { value: compilation, configurable: true })
  }
  return compilation.document
}

/** One instance serves many files. */
export function createMau(options: MauOptions = {}): Mau {
  const pipeline = new Pipeline(options)

  function parse(input: string | Uint8Array, { file }: ParseOptions = {}): MauDocument {
    return remembering(pipeline.read(input, { file }))
  }

  async function render(document: MauDocument, renderOptions?: RenderOptions): Promise<string> {
    const compilation = partsOf(document).find((part) => part?.[COMPILATION])?.[COMPILATION]
    if (!compilation) {
      const hint = 'To go from text to output in one step, call "process".'
      throw errorAt(IN_CODE([]), 'bad-input', '"render" takes the document that "parse" returned.', hint)
    }
    const reporter = compilation.reporter.into(document.warnings)
    return (await pipeline.render({ ...compilation, document, reporter }, renderOptions)).output
  }

  async function process(input: string | Uint8Array, options: ParseOptions & RenderOptions = {}) {
    const compilation = pipeline.read(input, { file: options.file })
    const { output } = await pipeline.render(compilation, options)
    const { tree, toc, title, metadata, dependencies, warnings } = remembering(compilation)
    return { tree, toc, title, metadata, dependencies, warnings, output }
  }

  return { parse, render, process }
}
