import { basename } from 'node:path'
import { type Node, type NodeOf, walk } from '@mau-js/core'
import type { Compilation } from '@mau-js/core/internal/pipeline'
import { anchorIn, type DocumentRecord } from '../index/record.ts'
import { anchorsIn } from './anchors.ts'
import type { Anchor } from './link.ts'

type Include = NodeOf<'include-mau'>

/** Where in a document the files that it includes stand, so that a link to one of them stays in the document. */
export class Includes {
  readonly #compilation: Compilation
  readonly #pageOf: (file: string) => Promise<DocumentRecord>
  /** By real path. Of a file that is included twice, the first. */
  readonly #nodes = new Map<string, Include>()
  readonly #anchors = new Map<Include, ReadonlyMap<string, Anchor>>()
  /** The includes that a link leads to, and that start with nothing that has an id. Each is to get this one. */
  readonly neededIds = new Map<Include, string>()

  constructor(compilation: Compilation, pageOf: (file: string) => Promise<DocumentRecord>) {
    this.#compilation = compilation
    this.#pageOf = pageOf
    if (compilation.document.dependencies.length === 0) return
    walk(compilation.document.tree, (node) => {
      const file = node.type === 'include-mau' ? node.content[0]?.position.file : undefined
      if (file !== undefined && !this.#nodes.has(file)) this.#nodes.set(file, node as Include)
      return node.type !== 'paragraph' && node.type !== 'source'
    })
  }

  has(file: string): boolean {
    return this.#nodes.has(file)
  }

  /** What `name`, or with none the file itself, has become in this document. */
  async find(file: string, name: string): Promise<Anchor | undefined> {
    const include = this.#nodes.get(file)
    if (!include) return undefined
    const anchors = this.#anchors.get(include) ?? anchorsIn([include])
    this.#anchors.set(include, anchors)
    const alone = await this.#pageOf(file)
    // A header's id gets a suffix if an earlier file has the same one, so it is known by its place.
    const place = anchorIn(alone, name)?.place
    const found = (place && [...anchors.values()].find((anchor) => anchor.place === place)) || anchors.get(name)
    if (found || (name !== '' && name !== 'top')) return found
    const header = [...anchors.values()].find((anchor) => anchor.place)
    const text = alone.hasTitleField && !alone.hasErrors ? alone.title : header?.text
    return { id: idAtStartOf(include) ?? this.#newId(include, file), text }
  }

  #newId(include: Include, file: string): string {
    const known = this.neededIds.get(include)
    if (known) return known
    const taken = new Set([...anchorsIn([this.#compilation.document.tree]).keys(), ...this.neededIds.values()])
    const name = basename(file).replace(/[^\p{L}\p{N}]+/gu, '-')
    let id = name
    for (let suffix = 2; taken.has(id); suffix++) id = `${name}-${suffix}`
    this.neededIds.set(include, id)
    return id
  }
}

function idAtStartOf(node: Node | undefined): string | undefined {
  if (node?.type === 'header') return node.internalId
  return node?.attributes.kwargs.id ?? (node?.type === 'include-mau' ? idAtStartOf(node.content[0]) : undefined)
}
