import { Compiler, type RenderOptions } from './compiler.ts'
import { errorAt } from './diagnostics/diagnostic.ts'
import type { Compilation, MauDocument } from './document.ts'
import { IN_CODE } from './options/check.ts'
import type { MauOptions } from './options/options.ts'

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

// A WeakMap would keep each tree alive through the collector's young passes, which costs a third of all the time.
// The list of warnings holds it, since that stays the same object in `{ ...document, tree }`.
const COMPILATION = Symbol('compilation')

function remembering(compilation: Compilation): MauDocument {
  Object.defineProperty(compilation.document.warnings, COMPILATION, { value: compilation })
  return compilation.document
}

/** One instance serves many files. */
export function createMau(options: MauOptions = {}): Mau {
  const compiler = new Compiler(options)

  function parse(input: string | Uint8Array, { file }: ParseOptions = {}): MauDocument {
    return remembering(compiler.read(input, { file }))
  }

  async function render(document: MauDocument, renderOptions?: RenderOptions): Promise<string> {
    const compilation = (document?.warnings as { [COMPILATION]?: Compilation } | undefined)?.[COMPILATION]
    if (!compilation) {
      const hint = 'To go from text to output in one step, call "process".'
      throw errorAt(IN_CODE([]), 'bad-input', '"render" takes the document that "parse" returned.', hint)
    }
    return (await compiler.render({ ...compilation, document }, renderOptions)).output
  }

  async function process(input: string | Uint8Array, options: ParseOptions & RenderOptions = {}) {
    const compilation = compiler.read(input, { file: options.file })
    const { output } = await compiler.render(compilation, options)
    const { tree, toc, title, metadata, dependencies, warnings } = remembering(compilation)
    return { tree, toc, title, metadata, dependencies, warnings, output }
  }

  return { parse, render, process }
}
