import { errorAt } from './diagnostics/diagnostic.ts'
import type { Compilation } from './document.ts'
import { builtBy } from './document-context.ts'
import { IN_CODE } from './options/check.ts'
import type { MauOptions } from './options/options.ts'
import { Pipeline, type RenderOptions } from './pipeline.ts'
import type { ConstructDefinition } from './plugins/construct.ts'
import type { MauDocument } from './tree/document.ts'
import { toData } from './tree/to-data.ts'

export interface ParseOptions {
  /** Names the document in messages, and says where its includes are looked for. */
  file?: string | undefined
}

/** `Output` is a `Uint8Array` for a target that makes bytes. */
export interface Mau {
  /** The calls of plugins' constructs stay in the tree as they were written. */
  parse(input: string | Uint8Array, options?: ParseOptions): MauDocument
  render<Output extends string | Uint8Array = string>(
    document: MauDocument,
    options?: RenderOptions,
  ): Promise<NoInfer<Output>>
  /** Both steps. */
  process<Output extends string | Uint8Array = string>(
    input: string | Uint8Array,
    options?: ParseOptions & RenderOptions,
  ): Promise<MauDocument & { output: NoInfer<Output> }>
  /** The language's own, the built-in ones, and those of the plugins. */
  constructs(): ConstructDefinition[]
}

/** What a parse knew. A document for plugins to transform is read again, and so its tree must not have changed. */
type Parse = Compilation & { again?: { input: string | Uint8Array; file: string | undefined; tree: string } }

// What a parse knew goes with the parts that it made, so that a copy such as `{ ...document, tree }` still renders,
// and no comparison or JSON sees it. A WeakMap would keep each tree alive through the collector's young passes,
// which costs a third of all the time.
const PARSE = Symbol('parse')

function partsOf(document: MauDocument | undefined) {
  return [document?.toc, document?.dependencies, document?.tree] as ({ [PARSE]?: Parse } | undefined)[]
}

/** One instance serves many files. */
export function createMau(options: MauOptions = {}): Mau {
  const pipeline = new Pipeline(options)

  function remembering(parse: Parse, input: string | Uint8Array, file: string | undefined): MauDocument {
    const { document } = parse
    if (pipeline.needsLoad(parse)) parse.again = { input, file, tree: JSON.stringify(toData(document.tree)) }
    for (const part of partsOf(document)) Object.defineProperty(part, PARSE, { value: parse, configurable: true })
    return document
  }

  async function outputOf<Output>(compilation: Compilation, options: RenderOptions = {}): Promise<Output> {
    const built = await builtBy(options.target ?? 'html', compilation, pipeline)
    return (built ?? (await pipeline.render(compilation, options)).output) as Output
  }

  return {
    parse: (input, { file } = {}) => remembering(pipeline.read(input, { file }), input, file),

    async render(document, options) {
      const parse = partsOf(document).find((part) => part?.[PARSE])?.[PARSE]
      if (!parse) {
        const hint = 'To go from text to output in one step, call "process".'
        throw errorAt(IN_CODE([]), 'bad-input', '"render" takes the document that "parse" returned.', hint)
      }
      const reporter = parse.reporter.into(document.warnings)
      if (!parse.again) return outputOf({ ...parse, document, reporter }, options)
      const { input, file, tree } = parse.again
      if (tree !== JSON.stringify(toData(document.tree))) {
        const message = 'The tree of a document that plugins transform cannot be changed between "parse" and "render".'
        throw errorAt(document.tree.position, 'bad-input', message, 'Change it in a filter.')
      }
      const loaded = await pipeline.load(input, { file, target: options?.target ?? 'html', quiet: true })
      reporter.take(loaded.reporter.warnings)
      return outputOf({ ...loaded, reporter }, options)
    },

    async process(input, options = {}) {
      const { file, target = 'html' } = options
      const compilation = await pipeline.load(input, { file, target })
      const output = await outputOf<never>(compilation, options)
      const { tree, toc, title, metadata, dependencies, warnings } = remembering(compilation, input, file)
      return { tree, toc, title, metadata, dependencies, warnings, output }
    },

    constructs: () => pipeline.settings.registry.all,
  }
}
