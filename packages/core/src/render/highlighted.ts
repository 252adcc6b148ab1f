import type { SourceLineNode, SourceNode } from '../tree/nodes.ts'

/** The HTML of the blocks that were highlighted. */
export class Highlighted {
  /** With a line for each line of the code. */
  readonly blocks = new Map<SourceNode, string>()
  #lines: Map<SourceLineNode, string> | undefined

  /** Most blocks are rendered whole, so they are split only when a line is asked for. */
  ofLine(line: SourceLineNode): string | undefined {
    if (!this.#lines) {
      this.#lines = new Map()
      for (const [{ content }, html] of this.blocks) {
        const lines = html.split('\n')
        for (const [at, node] of content.entries()) this.#lines.set(node, lines[at] ?? '')
      }
    }
    return this.#lines.get(line)
  }
}
