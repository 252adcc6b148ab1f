import type { Recovery } from '../diagnostics/recovery.ts'
import { adopt, isInline } from '../tree/adopt.ts'
import { splitClasses } from '../tree/attributes.ts'
import { build, UNPLACED } from '../tree/build.ts'
import { dictionary, NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type { BlockNode, ContainerNode, InlineNode, Labels, Node, Position } from '../tree/nodes.ts'
import { childrenOf, labelsOf, walk } from '../tree/walk.ts'
import { callOf, errorInArgs, guarded } from './calls.ts'
import type { ConstructDefinition } from './construct.ts'
import type { AsyncContext } from './context.ts'
import { referentsOf } from './referents.ts'
import type { Registry } from './registry.ts'

/** A use of a plugin's construct, in a tree whose references are not resolved yet. */
export interface Site {
  node: Node
  parent: Node
  construct: ConstructDefinition
  /** Counts up in the order of writing. */
  order: number
}

export interface Transforming {
  contextAt(at: Position, plugin: string | undefined): AsyncContext
  /** Whether the call is left to something else: a template, a component, or the construct's own `render`. */
  isTaken(site: Site): boolean
  recovery: Recovery
}

/** Arguments that any node has, and that a result must not lose. */
const HANDED_DOWN = ['id', 'group', 'position']

/** The inner ones first, so that the content of a call is transformed before the call is. */
export function sitesIn(tree: Node, registry: Registry): Site[] {
  const sites: Site[] = []
  let count = 0
  const visit = (node: Node, parent: Node): void => {
    const order = count++
    if (node.type === 'text' || node.type === 'source-line') return
    const inside = node.type === 'footnote' ? [node.body] : [...labelsOf(node), ...childrenOf(node)]
    for (const child of inside) visit(child, node)
    const construct = registry.of(node)
    if (construct?.plugin !== undefined) sites.push({ node, parent, construct, order })
  }
  if (registry.isExtended) visit(tree, tree)
  return sites
}

/** Puts in the place of each call what its construct makes of it. A macro keeps its node, and gets that as content. */
export async function transformAll(
  sites: readonly Site[],
  { contextAt, isTaken, recovery }: Transforming,
): Promise<void> {
  for (const site of sites) {
    if (isTaken(site)) continue
    try {
      await transform(site, contextAt(site.node.position, site.construct.plugin))
    } catch (error) {
      recovery.report(error)
    }
  }
}

async function transform({ node, parent, construct }: Site, context: AsyncContext): Promise<void> {
  const { position } = node
  const own = callOf(node, construct)
  const error = errorInArgs(own.args, construct, position)
  if (error) throw error
  const referents = await referentsOf(own.args, construct, position, context)
  if (!referents && node.type === 'macro') node.content = [{ ...build.text(node.typed), position }]
  if (!referents && node.type === 'include') replace(node, parent, [])
  if (!referents || !construct.transform || construct.render?.[context.target ?? '']) return

  let labels = 'labels' in node ? node.labels : NO_LABELS
  const { title, ...otherLabels } = labels
  // A name may have been written with its page, or as an id.
  const names = Object.entries(referents).map(([parameter, [symbol]]) => [parameter, symbol?.name])
  const args = dictionary({ ...own.args, ...Object.fromEntries(names) })
  const warn = (message: string, hint?: string) => context.report({ message, hint })
  const takeTitle = () => {
    labels = dictionary(otherLabels)
    return title?.content
  }
  // Not enumerable, or a copy of the call would count as a use of the title.
  const call = Object.defineProperty({ ...context, ...own, args, referents, warn }, 'title', { get: takeTitle })
  const made = await guarded(construct.plugin, position, async () =>
    nodesFrom(await construct.transform?.(call as never), node, context.file),
  )
  if (node.type === 'macro') Object.assign(node, { content: made, transformed: true })
  else replace(node, parent, framed(made as BlockNode[], node, labels, parent.type === 'footnote'))
}

function nodesFrom(result: unknown, call: Node, file: string): Node[] {
  if (result === undefined || result === null) throw new TypeError('"transform" must return a list of nodes.')
  const nodes = [result].flat(2).map((part) => (typeof part === 'string' ? build.text(part) : (part as Node)))
  for (const node of nodes) adopt(node, call.position, (at) => at === UNPLACED, file)
  for (const node of nodes) walk(node, refuseBlockInLine)
  if (call.type === 'macro') {
    const block = nodes.find((node) => !isInline(node))
    if (block) throw new TypeError(`a macro stands within a line, and cannot give a "${block.type}".`)
    return nodes
  }
  // Text among blocks is a paragraph.
  const blocks: Node[] = []
  let line: InlineNode[] | undefined
  for (const node of nodes) {
    if (isInline(node) && !line) {
      const paragraph = build.paragraph([])
      adopt(paragraph, call.position, () => true)
      line = paragraph.content[0]?.content
      blocks.push(paragraph)
    }
    if (isInline(node)) line?.push(node)
    else [line] = [undefined, blocks.push(node)]
  }
  return blocks
}

function refuseBlockInLine(node: Node, parent: Node | undefined): void {
  if (parent && (isInline(parent) || parent.type === 'paragraph-line') && !isInline(node))
    throw new TypeError(`a "${node.type}" cannot stand within a line. Put blocks in "build.block".`)
}

/** What the author gave the call, and the result does not have, goes on a block around the result. */
function framed(made: BlockNode[], call: Node, labels: Labels, needsBlock: boolean): BlockNode[] {
  const [first] = made
  const given = call.attributes.kwargs
  const lost = HANDED_DOWN.filter((name) => name in given && first?.attributes.kwargs[name] !== given[name])
  const isKept = (name: string) => first && 'classes' in first && first.classes.includes(name)
  const classes = ('classes' in call ? call.classes : splitClasses(given.classes)).filter((name) => !isKept(name))
  const left = Object.entries(labels).filter(([role, label]) => !(first && labelsOf(first).includes(label)) && role)
  if (lost.length + classes.length + left.length === 0 && !needsBlock) return made
  const kwargs = dictionary(Object.fromEntries(lost.map((name) => [name, given[name] as string])))
  const frame: ContainerNode = {
    type: 'block',
    position: call.position,
    attributes: { ...NO_ATTRIBUTES, kwargs: dictionary({ ...kwargs, isolate: 'false' }) },
    labels: dictionary(Object.fromEntries(left)),
    classes,
    content: made,
    closingFootnotes: null,
  }
  return [frame]
}

function replace(call: Node, parent: Node, made: BlockNode[]): void {
  if (parent.type === 'footnote') {
    parent.body = made[0] as ContainerNode
    return
  }
  const siblings = (parent.type === 'list-item' ? parent.blocks : 'content' in parent && parent.content) as Node[]
  siblings.splice(siblings.indexOf(call), 1, ...made)
}
