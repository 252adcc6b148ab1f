import { errorAt, type Warn, withFix } from '../diagnostics/diagnostic.ts'
import { spellingFix } from '../diagnostics/fix.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import type { Recovery } from '../diagnostics/recovery.ts'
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
export function linkReferences(
  survey: Survey,
  anywhere: Map<string, HeaderNode>,
  growth: Growth,
  warn: Warn,
  recovery: Recovery,
): void {
  const shown = new Set<Map<string, FencedNode> | undefined>()
  for (const { node, scope } of survey.references) {
    if (node.type === 'macro-header') linkHeader(node, scope.outward(), anywhere, recovery)
    else if (node.type === 'macro-footnote') linkFootnote(node, scope.outward(), recovery)
    // What an engine made cannot show a group from outside, which might hold the engine's own block.
    else shown.add(fillGroup(node, scope.outward(survey.top), growth, recovery))
  }

  for (const scope of survey.scopes) {
    for (const [name, group] of scope.groups) {
      const [first] = group.values()
      if (!first || shown.has(group) || recovery.mayBeLost(name)) continue
      warn(first.position, 'unused-group', `The group "${name}" is never shown.`, `Show it with << blockgroup:${name}.`)
    }
  }
}

function linkHeader(
  link: HeaderLinkNode,
  scopes: Scope[],
  anywhere: Map<string, HeaderNode>,
  recovery: Recovery,
): void {
  const name = link.targetName
  const header =
    firstIn(scopes, (scope) => scope.headersByName.get(name) ?? scope.headersById.get(name)) ?? anywhere.get(name)
  if (!header) {
    if (recovery.lostAnyHeader || recovery.mayBeLost(name)) return
    const hint = didYouMean(name, anywhere.keys()) ?? `Name a header with [name=${name}] on the line before it.`
    const error = errorAt(link.position, 'undefined-header', `There is no header named "${name}".`, hint)
    recovery.report(withFix(error, spellingFix(link.position, name, anywhere.keys())))
    return
  }
  link.header = header
  if (link.content.length === 0) link.content = header.content
}

function linkFootnote(link: FootnoteLinkNode, scopes: Scope[], recovery: Recovery): void {
  const { name } = link
  const footnote = firstIn(scopes, (scope) => scope.footnotes.get(name))
  if (!footnote) {
    if (recovery.mayBeLost(name)) return
    const known = scopes.flatMap((scope) => [...scope.footnotes.keys()])
    const hint = didYouMean(name, known) ?? `Write its text in a block with [footnote=${name}].`
    const isText = /\s/.test(name) && !hint.startsWith('Did you mean')
    const message = isText
      ? 'This footnote has its text in the place of a name, as Mau 2 wrote it.'
      : `There is no footnote named "${name}".`
    const inline = 'Write [footnote](NAME) here, and put the text in a block with [footnote=NAME].'
    const error = errorAt(link.position, 'undefined-footnote', message, isText ? inline : hint)
    recovery.report(withFix(error, spellingFix(link.position, name, known)))
    return
  }
  footnote.mentioned = true
  link.footnote = footnote
}

function fillGroup(
  node: GroupNode,
  scopes: Scope[],
  growth: Growth,
  recovery: Recovery,
): Map<string, FencedNode> | undefined {
  const { name } = node
  const group = firstIn(scopes, (scope) => scope.groups.get(name))
  if (!group) {
    if (recovery.mayBeLost(name)) return undefined
    const known = scopes.flatMap((scope) => [...scope.groups.keys()])
    const hint = didYouMean(name, known) ?? `Put a block in it with [group=${name}, position=NAME].`
    const error = errorAt(node.position, 'undefined-group', `There is no block group named "${name}".`, hint)
    recovery.report(withFix(error, spellingFix(node.position, name, known)))
    return undefined
  }
  growth.add(group.size, node.position)
  node.items = [...group].map(([slot, block]) => {
    return { type: 'blockgroup-item', position: block.position, attributes: NO_ATTRIBUTES, slot, block }
  })
  return group
}
