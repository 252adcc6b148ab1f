import { blame, errorAt, MauError, type Warn } from '../../diagnostics/diagnostic.ts'
import { firstOf, listable } from '../../diagnostics/recovery.ts'
import type { Compilation } from '../../document.ts'
import type { EngineResult } from '../../options/engine.ts'
import { limitError } from '../../options/limits.ts'
import type { Settings } from '../../options/settings.ts'
import { parseDocument } from '../../parse/document.ts'
import { DocumentState } from '../../parse/state.ts'
import type { Prepared } from '../../render/rendering.ts'
import { NODES_A_LEVEL } from '../../resolve/growth.ts'
import { type Resolved, resolve } from '../../resolve/resolve.ts'
import { disarmRawOutput } from '../../resolve/safe.ts'
import { SourceFile, Span } from '../../source/source-file.ts'
import { adopt } from '../../tree/adopt.ts'
import { documentNode } from '../../tree/common-nodes.ts'
import type { BlockNode, DocumentNode, EngineNode, MacroNode, Position } from '../../tree/nodes.ts'
import { childrenOf } from '../../tree/walk.ts'
import type { Inventory } from '../inventory.ts'
import { callEngine, type Tools } from './call.ts'

type Outcome = NonNullable<EngineResult>

/** A document, or what one engine made. */
interface Layer {
  resolved: Resolved
  /** How many engines made the layers around it, and how many nodes high those are. */
  depth: number
  height: number
}

/** Runs the engines of one document for one target, and then those in what they made. */
export class Engines {
  readonly made: Prepared['made'] = new Map()
  /** The inline maths in what they made. */
  readonly formulas: MacroNode[] = []
  readonly #compilation: Compilation
  readonly #target: string
  readonly #settings: Settings
  readonly #tools: Tools
  readonly #inventory: Inventory
  readonly #takenIds: Set<string>
  /** One for all that is read as Mau, so that the limits hold for the sum of it. */
  readonly #state: DocumentState
  /** The block whose result is being read as Mau. */
  #reading: EngineNode | undefined
  #nestedBlocks = 0

  constructor(compilation: Compilation, target: string, tools: Tools, inventory: Inventory) {
    const { settings } = tools
    this.#compilation = compilation
    this.#target = target
    this.#settings = settings
    this.#tools = tools
    this.#inventory = inventory
    this.#takenIds = new Set(compilation.resolved.headers.map((header) => header.internalId))
    const variables = compilation.variables.all()
    this.#state = new DocumentState({ ...settings, variables }, compilation.files, this.#warnAtBlock)
  }

  runAll(): Promise<void> {
    return this.#run(this.#inventory.engines, { resolved: this.#compilation.resolved, depth: 0, height: 0 })
  }

  async #run(blocks: readonly EngineNode[], layer: Layer): Promise<void> {
    const wanted = [...new Set(blocks)]
    // They work at the same time, but are heard in order, so that ids and errors are the same in every build.
    const start = (node: EngineNode) => callEngine(node, this.#target, layer.resolved.engines, this.#tools)
    const outcomes = await Promise.allSettled(wanted.map(start))
    const errors: MauError[] = []
    for (const [index, outcome] of outcomes.entries()) {
      const node = wanted[index] as EngineNode
      try {
        if (outcome.status === 'rejected') throw outcome.reason
        if (typeof outcome.value === 'string') this.made.set(node, outcome.value)
        else if (outcome.value) await this.#takeIn(node, outcome.value, layer)
      } catch (error) {
        if (!(error instanceof MauError)) throw error
        errors.push(...error.errors)
        if (error.errors.some(({ code }) => code === 'limit-exceeded')) break
      }
    }
    if (errors.length > 0) throw firstOf(listable(errors))
  }

  async #takeIn(node: EngineNode, outcome: Exclude<Outcome, string>, outer: Layer): Promise<void> {
    const { position } = node
    const { limits } = this.#settings
    const { tree, height: ownHeight } = this.#treeOf(node, outcome)
    const height = outer.height + ownHeight
    if (height > limits.nesting * NODES_A_LEVEL) throw limitError(position, limits, 'nesting')
    await this.#tools.transform(tree)
    const around = { resolved: outer.resolved, takenIds: this.#takenIds }
    const resolved = resolve(tree, this.#settings, this.#compilation.reporter.warn, { around })
    this.made.set(node, childrenOf(tree) as BlockNode[])
    for (const formula of resolved.formulas) this.formulas.push(formula)
    for (const snippet of resolved.snippets) this.#inventory.sources.push(snippet)

    const known = this.#inventory.engines.length
    const nested = this.#inventory.add(tree).engines.slice(known)
    if (nested.length === 0) return
    this.#nestedBlocks += nested.length
    if (outer.depth >= limits.includeDepth) throw limitError(position, limits, 'includeDepth')
    if (this.#nestedBlocks > limits.includes) throw limitError(position, limits, 'includes')
    await this.#run(nested, { resolved, depth: outer.depth + 1, height })
  }

  /** What an engine made stands in no file, so all of it is placed at the block. Files that it includes are real. */
  #treeOf(node: EngineNode, outcome: Exclude<Outcome, string>): { tree: DocumentNode; height: number } {
    const { position } = node
    const content = Array.isArray(outcome) ? outcome : [...(outcome.before ?? []), ...this.#read(outcome.mau, node)]
    const tree = documentNode(content, position)
    try {
      return {
        tree,
        height: adopt(tree, position, (at) => at !== position && !isInFile(at), this.#compilation.files.document),
      }
    } catch (error) {
      throw blame(error, position, 'engine-failed', `The engine "${node.engine}"`)
    }
  }

  #read(text: string, node: EngineNode): BlockNode[] {
    const { position } = node
    const { limits, safe } = this.#settings
    if (text.length > limits.fileSize) throw limitError(position, limits, 'fileSize')
    this.#reading = node
    try {
      // Named as the document is, so that its includes are looked for in the same folder.
      const { tree } = parseDocument(this.#state, new MadeText(position.file, text))
      if (safe) disarmRawOutput(tree, this.#warnAtBlock)
      return tree.content
    } catch (error) {
      if (!(error instanceof MauError) || error.file !== position.file) throw error
      const hint = [error.frame, error.hint].filter(Boolean).join('\n').replaceAll('\n', '\n  ')
      throw errorAt(position, error.code, inResultOf(node, error.line, error.message), hint || undefined, error)
    }
  }

  readonly #warnAtBlock: Warn = (at, code, message, hint) => {
    const { warn } = this.#compilation.reporter
    const node = this.#reading
    if (isInFile(at) || !node) warn(at, code, message, hint)
    else warn(node.position, code, inResultOf(node, at.line, message), hint)
  }
}

class MadeText extends SourceFile {}

function isInFile(position: Position): boolean {
  return position instanceof Span && !(position.source instanceof MadeText)
}

function inResultOf({ engine }: EngineNode, line: number, message: string): string {
  return `On line ${line} of what the engine "${engine}" made: ${message}`
}
