import type { SourceLineNode, SourceNode } from '../tree/nodes.ts'

/** The HTML of the blocks that were highlighted. */
export class Highlighted {
  /** With a line for each line of the code. */
  readonly blocks = new Map<SourceNode, string>()
  readonly #lines = new Map<SourceLineNode, string | undefined>()
  #allSplit = false

  /** Most blocks are rendered whole, so they are split only when a line is asked for. */
  ofLine(line: SourceLineNode): string | undefined {
    if (!this.#allSplit && !this.#lines.has(line)) {
      for (const block of this.blocks.keys()) this.split(block)
      this.#allSplit = true
    }
    return this.#lines.get(line)
  }

  /** For a block whose lines are about to be asked for. It spares the others. */
  split(block: SourceNode): void {
    const lines = this.blocks.get(block)?.split('\n')
    for (const [at, node] of block.content.entries()) this.#lines.set(node, lines && (lines[at] ?? ''))
  }
}
