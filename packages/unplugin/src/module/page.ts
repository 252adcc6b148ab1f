import { readFileSync } from 'node:fs'
import type { Node } from '@mau-js/core'
import type { Compilation, Override, Rendered } from '@mau-js/core/internal/compiler'
import { errorAt, Reporter, startOfFile } from '@mau-js/core/internal/diagnostics'
import { followLinks } from '@mau-js/core/internal/links'
import type { Inputs } from '../workshop/inputs.ts'
import type { Workshop } from '../workshop/workshop.ts'
import { addressOfPage, underBase } from './addresses.ts'
import { Assets } from './assets.ts'

/** One document on its way to becoming a module. */
export class Page {
  readonly file: string
  readonly workshop: Workshop
  readonly inputs: Inputs
  readonly compilation: Compilation
  readonly assets = new Assets()
  /** The types of the nodes that were rendered, which are all that a new template could change. */
  readonly nodeTypes = new Set<string>()

  constructor(file: string, workshop: Workshop, inputs: Inputs, source: Uint8Array | undefined) {
    this.file = file
    this.workshop = workshop
    this.inputs = inputs
    inputs.add(file)
    const options = { file, allow: workshop.allowedFor(file), watch: inputs.add }
    this.compilation = workshop.compiler.read(source ?? readDocumentFile(file), options)
  }

  /** Links and images get their addresses on the way. Call it once. */
  async render(override?: Override): Promise<Rendered> {
    const { compilation, workshop, inputs } = this
    for (const folder of workshop.templates.folders) inputs.folders.add(folder)
    let warnOfDeadAnchors: ((output: string) => void) | undefined
    const beforeRender = (trees: readonly Node[]) => {
      warnOfDeadAnchors = this.#followLinks(trees)
    }
    const rendered = await workshop.compiler.render(compilation, {}, { beforeRender, override, ...this.#templateHooks })
    warnOfDeadAnchors?.(rendered.output)
    return rendered
  }

  /** The HTML of a page that has been rendered with components. It has had its warnings. */
  renderAgainPlain(): Promise<Rendered> {
    const muted = { ...this.compilation, reporter: new Reporter(() => {}) }
    // What engines make is new in each pass, and the document's own tree has its addresses already.
    const beforeRender = ([, ...made]: readonly Node[]) => void this.#followLinks(made, muted)
    return this.workshop.compiler.render(muted, {}, { beforeRender, ...this.#templateHooks })
  }

  get #templateHooks() {
    return { watch: this.inputs.add, sawNodeType: (type: string) => void this.nodeTypes.add(type) }
  }

  #followLinks(trees: readonly Node[], compilation = this.compilation) {
    const { file, workshop } = this
    return followLinks(compilation, trees, {
      pages: workshop.pages,
      allow: workshop.allowedFor(file),
      watch: this.inputs.add,
      page: (target) => addressOfPage(target, file, workshop),
      asset: (asset) => this.assets.placeholderFor(asset),
      absolute: (address) => underBase(address, workshop.build.base),
    })
  }
}

function readDocumentFile(file: string): Uint8Array {
  try {
    return readFileSync(file)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    const start = startOfFile(file)
    if (code === 'ENOENT') throw errorAt(start, 'missing-file', 'This document does not exist.')
    throw errorAt(start, 'unreadable-file', `This document cannot be read: ${code}.`)
  }
}
