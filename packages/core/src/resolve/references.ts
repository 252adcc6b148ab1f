import { errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { NO_ATTRIBUTES } from '../tree/empty.ts'
import type { FencedNode, FootnoteLinkNode, GroupNode, HeaderLinkNode, HeaderNode } from '../tree/nodes.ts'
import type { Growth } from './growth.ts'
import { firstIn, type Scope } from './scope.ts'
import type { Survey } from './survey.ts'

/** Every header that can be linked to from anywhere: by its name, else by the id that its author gave it. */
export function headersByLinkName({ scopes }: Survey): Map<string, HeaderNode> {
  const headers = new Map<string, HeaderNode>()
  for (const kind of ['headersByName', 'headersById'] as const) {
    for (const scope of scopes)
      for (const [name, header] of scope[kind]) if (!headers.has(name)) headers.set(name, header)
  }
  return headers
}

/** Points each reference at what it names: in its own scope, then outward. */
export function linkReferences(survey: Survey, anywhere: Map<string, HeaderNode>, growth: Growth, warn: Warn): void {
  const shown = new Set<Map<string, FencedNode>>()
  for (const { node, scope } of survey.references) {
    if (node.type === 'macro-header') linkHeader(node, scope.outward(), anywhere)
    else if (node.type === 'macro-footnote') linkFootnote(node, scope.outward())
    // What an engine made cannot show a group from outside, which might hold the engine's own block.
    else shown.add(fillGroup(node, scope.outward(survey.top), growth))
  }

  for (const scope of survey.scopes) {
    for (const [name, group] of scope.groups) {
      const [first] = group.values()
      if (!first || shown.has(group)) continue
      warn(first.position, 'unused-group', `The group "${name}" is never shown.`, `Show it with << blockgroup:${name}.`)
    }
  }
}

function linkHeader(link: HeaderLinkNode, scopes: Scope[], anywhere: Map<string, HeaderNode>): void {
  const name = link.targetName
  const header =
    firstIn(scopes, (scope) => scope.headersByName.get(name) ?? scope.headersById.get(name)) ?? anywhere.get(name)
  if (!header) {
    const hint = didYouMean(name, anywhere.keys()) ?? `Name a header with [name=${name}] on the line before it.`
    throw errorAt(link.position, 'undefined-header', `There is no header named "${name}".`, hint)
  }
  link.header = header
  if (link.content.length === 0) link.content = header.content
}

function linkFootnote(link: FootnoteLinkNode, scopes: Scope[]): void {
  const { name } = link
  const footnote = firstIn(scopes, (scope) => scope.footnotes.get(name))
  if (!footnote) {
    const known = scopes.flatMap((scope) => [...scope.footnotes.keys()])
    const hint = didYouMean(name, known) ?? `Write its text in a block with [footnote=${name}].`
    throw errorAt(link.position, 'undefined-footnote', `There is no footnote named "${name}".`, hint)
  }
  footnote.mentioned = true
  link.footnote = footnote
}

function fillGroup(node: GroupNode, scopes: Scope[], growth: Growth): Map<string, FencedNode> {
  const { name } = node
  const group = firstIn(scopes, (scope) => scope.groups.get(name))
  if (!group) {
    const known = scopes.flatMap((scope) => [...scope.groups.keys()])
    const hint = didYouMean(name, known) ?? `Put a block in it with [group=${name}, position=NAME].`
    throw errorAt(node.position, 'undefined-group', `There is no block group named "${name}".`, hint)
  }
  growth.add(group.size, node.position)
  node.items = [...group].map(([slot, block]) => {
    return { type: 'blockgroup-item', position: block.position, attributes: NO_ATTRIBUTES, slot, block }
  })
  return group
}
