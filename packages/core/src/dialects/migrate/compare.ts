import type { DocumentNode, Node, ParagraphNode, Position } from '../../tree/nodes.ts'
import { childrenOf, labelsOf } from '../../tree/walk.ts'

/** One thing that every target is told: a run of text, or the start or end of a node with all its fields. */
interface Fact {
  kind: string
  details: string
  position: Position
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

function firstMismatch(before: Iterable<Fact>, after: Iterator<Fact, undefined>): Mismatch | undefined {
  for (const { kind, details, position } of before) {
    const other = after.next().value
    if (other?.kind !== kind) return { position, before: kind, after: other?.kind ?? 'nothing' }
    if (other.details === details) continue
    const [shown, shownAfter] = aroundDifference(details, other.details)
    return { position, before: `${kind} (${shown})`, after: `${kind} (${shownAfter})` }
  }
  return undefined
}

function aroundDifference(one: string, other: string): string[] {
  let same = 0
  while (same < one.length && one[same] === other[same]) same++
  const from = same < 60 ? 0 : same - 30
  return [one, other].map(
    (text) => (from > 0 ? '…' : '') + text.slice(from, from + 90) + (text.length > from + 90 ? '…' : ''),
  )
}

/** Made one at a time, since a list of them would be larger than the tree. */
function* factsOf(node: Node): Generator<Fact, undefined> {
  const { position } = node
  // A raw block that held only an include becomes an include.
  const kind = node.type === 'include-raw' ? 'raw' : node.type
  yield { kind, details: fieldsOf(node), position }
  for (const label of labelsOf(node).toSorted((a, b) => (a.role < b.role ? -1 : 1))) yield* factsOf(label)

  let text: Fact | undefined
  for (const child of node.type === 'paragraph' ? asOneLine(node) : childrenOf(node)) {
    if (child.type === 'text') {
      text ??= { kind: 'text', details: '', position: child.position }
      text.details += child.value
    } else {
      if (text) yield text
      text = undefined
      yield* factsOf(child)
    }
  }
  if (text) yield text
  yield { kind: `the end of the ${kind}`, details: '', position }
}

function* asOneLine({ content }: ParagraphNode): Generator<Node> {
  for (const line of content) {
    if (line !== content[0]) yield { type: 'text', position: line.position, attributes: line.attributes, value: ' ' }
    yield* line.content
  }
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
