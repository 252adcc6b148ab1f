import type {
  ContainerNode,
  DocumentNode,
  FencedNode,
  FootnoteNode,
  FootnotesNode,
  HeaderNode,
  TocNode,
} from '../tree/nodes.ts'

/** The document, or a block in it, with what is defined there. */
export class Scope {
  readonly owner: DocumentNode | ContainerNode
  readonly outer: Scope | undefined
  readonly headers: HeaderNode[] = []
  readonly tocs: TocNode[] = []
  readonly footnoteLists: FootnotesNode[] = []
  readonly headersByName = new Map<string, HeaderNode>()
  readonly headersById = new Map<string, HeaderNode>()
  readonly footnotes = new Map<string, FootnoteNode>()
  readonly groups = new Map<string, Map<string, FencedNode>>()

  constructor(owner: DocumentNode | ContainerNode, outer?: Scope) {
    this.owner = owner
    this.outer = outer
  }

  /** This scope, then each one around it, as far as `last`. */
  outward(last?: Scope): Scope[] {
    const scopes: Scope[] = []
    for (let scope: Scope | undefined = this; scope && scope !== last?.outer; scope = scope.outer) scopes.push(scope)
    return scopes
  }
}

/** The first answer that any of the scopes has. */
export function firstIn<Found>(scopes: readonly Scope[], look: (scope: Scope) => Found | undefined): Found | undefined {
  for (const scope of scopes) {
    const found = look(scope)
    if (found) return found
  }
  return undefined
}
