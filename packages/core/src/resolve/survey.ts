import { errorAt, formatPlace } from '../diagnostics/diagnostic.ts'
import type { Recovery } from '../diagnostics/recovery.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type {
  BlockNode,
  DocumentNode,
  EngineNode,
  FencedNode,
  FootnoteLinkNode,
  FootnoteNode,
  GroupNode,
  HeaderLinkNode,
  HeaderNode,
  MacroNode,
  Node,
  SourceNode,
} from '../tree/nodes.ts'
import { snippetOf } from '../tree/snippets.ts'
import { noteAsBlock } from './admonitions.ts'
import { Scope } from './scope.ts'

export type Reference = HeaderLinkNode | FootnoteLinkNode | GroupNode

/** One pass over a tree: it notes what each scope defines and refers to, and lifts out what is shown elsewhere. */
export class Survey {
  readonly top: Scope
  readonly scopes: Scope[]
  /** Of all scopes, in the order of writing. */
  readonly headers: HeaderNode[] = []
  readonly references: { node: Reference; scope: Scope }[] = []
  readonly engines: EngineNode[] = []
  readonly formulas: MacroNode[] = []
  readonly snippets: SourceNode[] = []
  readonly #recovery: Recovery

  constructor(tree: DocumentNode, recovery: Recovery, outer?: Scope) {
    this.#recovery = recovery
    this.top = new Scope(tree, outer)
    this.scopes = [this.top]
    tree.content = this.#blocks(tree.content, this.top)
  }

  /** Gives back the nodes that stay where they stand. */
  #blocks(nodes: BlockNode[], scope: Scope): BlockNode[] {
    const staying: BlockNode[] = []
    for (const written of nodes) {
      const node = noteAsBlock(written)
      const body = node.type === 'footnote' ? node.body : node
      this.#block(body, scope)
      const grouped = body.attributes !== NO_ATTRIBUTES && isFenced(body) && addToGroup(body, scope, this.#recovery)
      if (node.type === 'footnote') addFootnote(node, scope, this.#recovery)
      else if (!grouped) staying.push(node)
    }
    return staying
  }

  #block(node: Exclude<BlockNode, FootnoteNode>, scope: Scope): void {
    if (node.labels !== NO_LABELS) this.#inline(Object.values(node.labels), scope)
    switch (node.type) {
      case 'header':
        addHeader(node, scope, this.#recovery)
        this.headers.push(node)
        this.#inline(node.content, scope)
        break
      case 'paragraph':
        // Paragraphs are most of a tree, and a line of plain text holds nothing to note.
        for (const { content } of node.content)
          if (content.length !== 1 || content[0]?.type !== 'text') this.#inline(content, scope)
        break
      case 'list':
      case 'table':
        this.#inline(node.content, scope)
        break
      case 'block': {
        const inner = node.attributes.kwargs.isolate === 'false' ? scope : new Scope(node, scope)
        if (inner !== scope) this.scopes.push(inner)
        node.content = this.#blocks(node.content, inner)
        break
      }
      case 'include-mau':
        node.content = this.#blocks(node.content, scope)
        break
      case 'engine':
        this.engines.push(node)
        break
      case 'toc':
        scope.tocs.push(node)
        break
      case 'footnotes':
        scope.footnoteLists.push(node)
        break
      case 'blockgroup':
        this.references.push({ node, scope })
        break
    }
  }

  #inline(nodes: readonly Node[], scope: Scope): void {
    for (const node of nodes) {
      const { type } = node
      if (type === 'text' || type === 'verbatim') continue
      if (type === 'macro-header' || type === 'macro-footnote') this.references.push({ node, scope })
      if (type === 'macro' && node.name === 'math' && !node.values) this.formulas.push(node)
      if (type === 'macro' && node.language) this.snippets.push(snippetOf(node))
      if ('content' in node && node.content) this.#inline(node.content, scope)
      if (type === 'list-item' && node.blocks) node.blocks = this.#blocks(node.blocks, scope)
    }
  }
}

function isFenced(node: BlockNode): node is FencedNode {
  const { type } = node
  return type === 'block' || type === 'source' || type === 'raw' || type === 'table' || type === 'engine'
}

function addHeader(header: HeaderNode, scope: Scope, recovery: Recovery): void {
  scope.headers.push(header)
  if (header.internalId && !scope.headersById.has(header.internalId)) scope.headersById.set(header.internalId, header)
  if (header.name === null) return
  const first = scope.headersByName.get(header.name)
  if (first) recovery.report(duplicate(header, first, 'duplicate-header', `a header named "${header.name}"`))
  else scope.headersByName.set(header.name, header)
}

function addFootnote(footnote: FootnoteNode, scope: Scope, recovery: Recovery): void {
  const { name } = footnote
  const first = scope.footnotes.get(name)
  if (first) recovery.report(duplicate(footnote, first, 'duplicate-footnote', `a footnote named "${name}"`))
  else scope.footnotes.set(name, footnote)
}

function addToGroup(block: FencedNode, scope: Scope, recovery: Recovery): boolean {
  const { group: name, position: slot } = block.attributes.kwargs
  if (name === undefined || slot === undefined) return false
  const group = scope.groups.get(name) ?? new Map<string, FencedNode>()
  const first = group.get(slot)
  if (first)
    recovery.report(duplicate(block, first, 'duplicate-position', `a block at "${slot}" in the group "${name}"`))
  else scope.groups.set(name, group.set(slot, block))
  return true
}

function duplicate(node: Node, first: Node, code: string, what: string): Error {
  return errorAt(node.position, code, `There is already ${what}.`, `It is at ${formatPlace(first.position)}.`)
}
