import { errorAt } from '../diagnostics/diagnostic.ts'
import { type Limits, limitError } from '../options/limits.ts'
import type { Node, Position } from '../tree/nodes.ts'
import { childrenOf, labelsOf } from '../tree/walk.ts'

/** What a node costs in the output beyond its text: about a pair of tags. */
const NODE_WEIGHT = 10
/** Showing a group or a footnote takes this many nodes inside each other for one level that the author sees. */
export const NODES_A_LEVEL = 4

interface Extent {
  weight: number
  height: number
}

/** Keeps references from making a small document huge, endless, or too deep to render. */
export class Growth {
  readonly #limits: Limits
  /** Null while the node is being measured. */
  readonly #extents = new Map<Node, Extent | null>()
  #repeated = 0

  constructor(limits: Limits) {
    this.#limits = limits
  }

  /** Accounts for entries before they are made, since making them may itself be too much. */
  add(entries: number, at: Position): void {
    this.#repeat(entries * NODE_WEIGHT, at)
  }

  /** Measures a node that shows what stands elsewhere: a ToC, a list of footnotes, a group or a header link. */
  check(node: Node): void {
    this.#measure(node, 0, node)
  }

  #repeat(weight: number, at: Position): void {
    this.#repeated += weight
    if (this.#repeated > this.#limits.references) throw limitError(at, this.#limits, 'references')
  }

  #measure(node: Node, depth: number, reference: Node): Extent {
    const known = this.#extents.get(node)
    if (known === null) throw loopError(reference)
    if (depth + (known?.height ?? 0) > this.#limits.nesting * NODES_A_LEVEL) {
      throw limitError(reference.position, this.#limits, 'nesting')
    }
    if (known) {
      // A reference that is checked after the one around it has not been met twice.
      if (depth > 0) this.#repeat(known.weight, reference.position)
      return known
    }

    this.#extents.set(node, null)
    const extent = { weight: NODE_WEIGHT + textLength(node), height: 1 }
    const leading = node.type === 'macro-header' || node.type === 'blockgroup' ? node : reference
    for (const child of shownInside(node)) {
      const { weight, height } = this.#measure(child, depth + 1, leading)
      extent.weight += weight
      extent.height = Math.max(extent.height, height + 1)
    }
    this.#extents.set(node, extent)
    return extent
  }
}

function shownInside(node: Node): readonly Node[] {
  if (node.type === 'toc-item') return [...node.header.content, ...node.entries]
  return [...labelsOf(node), ...childrenOf(node)]
}

/** All the text in a node's own fields and arguments. */
function textLength(node: Node): number {
  const { args, kwargs, tags, subtype } = node.attributes
  const id = 'header' in node ? node.header?.internalId : undefined
  const classes = 'classes' in node ? node.classes : []
  let length = 0
  for (const value of [...Object.values(node), ...args, ...Object.values(kwargs), ...tags, ...classes, subtype, id]) {
    if (typeof value === 'string') length += value.length
  }
  return length
}

function loopError(reference: Node): Error {
  return reference.type === 'blockgroup'
    ? errorAt(reference.position, 'reference-loop', `The group "${reference.name}" is shown inside itself.`)
    : errorAt(
        reference.position,
        'reference-loop',
        'This link takes its text from a header whose text is this link.',
        'Give the link a text of its own: [header](NAME, TEXT).',
      )
}
