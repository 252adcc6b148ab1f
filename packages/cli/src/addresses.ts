import { resolve } from 'node:path'
import { type Node, walk } from '@mau-js/core'
import type { Compilation } from '@mau-js/core/internal/command'
import { type Addressing, followLinks, relativeAddress } from '@mau-js/core/internal/links'
import { STREAM } from './flags.ts'

export interface Move extends Pick<Addressing, 'pages' | 'allow' | 'watch'> {
  /** Where this document is written. What is printed is taken to be in the working directory. */
  output: string
  /** Where another document is. */
  outputOf(file: string): string
}

/** Makes links and images lead, from where the output is, to what they led to from the source. */
export function moveAddresses(compilation: Compilation, trees: readonly Node[], move: Move) {
  const from = move.output === STREAM ? resolve('_') : move.output
  const undotted = addressesIn(trees).filter(({ read }) => !read().startsWith('./'))
  const finish = followLinks(compilation, trees, {
    ...move,
    page: (file) => relativeAddress(from, move.outputOf(file)),
    asset: (file) => relativeAddress(from, file),
  })
  // An address that need not change stays as the author spelled it.
  for (const { read, write } of undotted) write(read().replace(/^\.\//, ''))
  return finish
}

function addressesIn(trees: readonly Node[]) {
  const addresses: { read(): string; write(address: string): void }[] = []
  for (const tree of trees) {
    walk(tree, (node) => {
      if (node.type === 'macro-link') {
        addresses.push({ read: () => node.target, write: (target) => Object.assign(node, { target }) })
      } else if (node.type === 'macro-image' || node.type === 'include-image') {
        addresses.push({ read: () => node.uri, write: (uri) => Object.assign(node, { uri }) })
      }
    })
  }
  return addresses
}
