import type { DocumentNode, Node, Position } from '../../tree/nodes.ts'
import { childrenOf, labelsOf } from '../../tree/walk.ts'

/** One thing that every target is told: a run of text, or the start or end of a node with all its fields. */
interface Fact {
  said: string
  /** For people. */
  described: string
  position: Position
  isText?: boolean
}

export interface Mismatch {
  position: Position
  before: string
  after: string
}

/** Fields that say how a node was written, not what it is. */
const UNSEEN = new Set(['typed', 'targetName'])

/** Where two resolved trees would not render alike, by the positions of the first. */
export function compareTrees(older: DocumentNode, newer: DocumentNode): Mismatch[] {
  const before = childrenOf(older)
  const after = childrenOf(newer)
  // Once a node is missing, all after it is out of step, and only the first mismatch says anything.
  const pairs =
    before.length === after.length ? before.map((node, index) => [node, after[index] as Node]) : [[older, newer]]
  return pairs.flatMap(([one, other]) => firstMismatch(factsOf(one as Node), factsOf(other as Node)) ?? [])
}

function firstMismatch(before: Fact[], after: Fact[]): Mismatch | undefined {
  const index = before.findIndex(({ said }, number) => said !== after[number]?.said)
  const [fact, other] = [before[index], after[index]]
  if (!fact) return undefined
  const [one, two] = fact.described === other?.described ? [fact.said, other.said] : [fact.described, other?.described]
  const [shown = '', shownAfter = 'nothing'] = aroundDifference(one, two ?? '')
  return { position: fact.position, before: shown, after: shownAfter }
}

function aroundDifference(one: string, other: string): string[] {
  let same = 0
  while (same < one.length && one[same] === other[same]) same++
  const from = same < 60 ? 0 : same - 30
  return [one, other].map(
    (text) => (from > 0 ? '…' : '') + text.slice(from, from + 90) + (text.length > from + 90 ? '…' : ''),
  )
}

function factsOf(node: Node, facts: Fact[] = []): Fact[] {
  const { position } = node
  if (node.type === 'text') {
    addText(facts, node.value, position)
  } else if (node.type === 'paragraph-line') {
    for (const child of node.content) factsOf(child, facts)
  } else {
    // A raw block that held only an include becomes an include.
    const type = node.type === 'include-raw' ? 'raw' : node.type
    facts.push({ said: `${type} (${fieldsOf(node)})`, described: `a node "${type}"`, position })
    for (const label of labelsOf(node).toSorted((a, b) => (a.role < b.role ? -1 : 1))) factsOf(label, facts)
    for (const [index, child] of childrenOf(node).entries()) {
      if (index > 0 && node.type === 'paragraph') addText(facts, ' ', child.position)
      factsOf(child, facts)
    }
    facts.push({ said: '', described: `the end of the ${type}`, position })
  }
  return facts
}

const TEXT = 'the text '

function addText(facts: Fact[], text: string, position: Position): void {
  const last = facts.at(-1)
  const fact = last?.isText ? last : { said: TEXT, described: '', position, isText: true }
  fact.said += text
  fact.described = fact.said
  if (fact !== last) facts.push(fact)
}

function fieldsOf(node: Node): string {
  const { args, kwargs, tags, subtype } = node.attributes
  const fields: [string, unknown][] = [['subtype', subtype], ['args', args], ['tags', tags], ...Object.entries(kwargs)]
  for (const [name, value] of Object.entries(node)) {
    const isOwn = typeof value !== 'object' || name === 'classes'
    if (isOwn && name !== 'type' && !UNSEEN.has(name) && node.type !== 'include-raw') fields.push([name, value])
  }
  if ('header' in node) fields.push(['header', node.header?.internalId])
  if (node.type === 'macro-footnote') fields.push(['number', node.footnote?.publicId])
  return fields
    .filter(([name, value]) => name !== 'isolate' && value !== null && !(Array.isArray(value) && value.length === 0))
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
    .sort()
    .join(', ')
}
