import { spellingFix } from '../diagnostics/fix.ts'
import { slipFor } from '../diagnostics/nearest.ts'
import type { ConstructDefinition } from '../plugins/construct.ts'
import type { Registry } from '../plugins/registry.ts'
import type { Attributes, Node, Position } from '../tree/nodes.ts'
import type { DocumentState } from './state.ts'

const FENCED = new Set(['block', 'source', 'raw', 'table', 'engine', 'list'])

/**
 * Warns of a name that is close to a known one, and of any other on a construct that takes no others. What a template,
 * a component or an alias of the user's may have a use for is theirs. `own` is the construct, where the node cannot tell.
 */
export function checkArguments(
  node: Node,
  given: Attributes,
  at: Position,
  document: DocumentState,
  own?: ConstructDefinition,
): void {
  const { settings } = document
  const { registry } = settings
  if (node.type === 'engine' && settings.engines.has(node.engine) && !registry.of(node)?.plugin) return
  const construct = own ?? constructOf(node, registry)
  const isCall = node.type === 'macro' || node.type === 'include'
  if (isCall && !construct) return
  const definitions = [construct, ...nodesLike(node, own, registry)].filter((found) => found !== undefined)
  const isClosed = construct !== undefined && !construct.takesOthers && !settings.filters

  const warn = (name: string, shown: string, meant: string | undefined) => {
    if (mayHaveComponent(node, document)) return
    const subject = construct ? `The ${construct.kind} "${construct.name}"` : `A ${node.type}`
    const known = Object.keys(construct?.parameters ?? {}).join(', ')
    const hint = meant ? `Did you mean "${meant}"?` : known ? `It takes ${known}.` : undefined
    const fix = meant ? spellingFix(at, name, [meant]) : undefined
    document.warnUnlessRendered(node.type, meant && name, (tell) =>
      tell(at, 'unused-argument', `${subject} has no use for ${shown}.`, hint, fix),
    )
  }

  for (const name in given.kwargs) {
    if (definitions.some(({ parameters }) => name in parameters) || isFromAlias(name, document)) continue
    const meant = slipFor(
      name,
      definitions.flatMap(({ parameters }) => Object.keys(parameters)),
    )
    if (meant || isClosed) warn(name, `"${name}"`, meant)
  }
  for (const tag of given.tags) {
    const tags = definitions.flatMap((definition) => Object.keys(definition.tags ?? {}))
    const meant = tags.includes(tag) ? undefined : slipFor(tag, tags)
    if (meant) warn(tag, `the tag "#${tag}"`, meant)
  }
  // An alias has named the unnamed values of a block already.
  const free = construct?.positional.filter((name) => !(name in given.kwargs)).length ?? 0
  const surplus = isClosed && construct.plugin !== undefined ? given.args[free] : undefined
  if (surplus !== undefined) warn(surplus, `"${surplus}"`, undefined)
}

function constructOf(node: Node, registry: Registry): ConstructDefinition | undefined {
  if (node.attributes.subtype === 'admonition') return registry.block.get('note')
  return (
    registry.of(node) ?? (node.type === 'source' || node.type === 'table' ? registry.block.get(node.type) : undefined)
  )
}

function nodesLike({ type }: Node, own: ConstructDefinition | undefined, { nodes }: Registry) {
  if (type === 'macro') return []
  const isFenced = FENCED.has(type) && own === undefined
  return [nodes.get('node'), isFenced ? nodes.get('block') : undefined, type === 'block' ? undefined : nodes.get(type)]
}

function isFromAlias(name: string, { settings: { aliases, ownAliases } }: DocumentState): boolean {
  if (name === 'class') return true
  return [...ownAliases].some((alias) => {
    const { args = {}, names = [] } = aliases.get(alias) ?? {}
    return Object.hasOwn(args, name) || names.includes(name)
  })
}

function mayHaveComponent(node: Node, { settings }: DocumentState): boolean {
  const field = node.type === 'macro' ? node.name : node.type === 'include' ? node.ctype : undefined
  return settings.components.some(
    (selector) =>
      selector.type === node.type &&
      (selector.field === undefined || selector.field === field) &&
      (selector.subtype === undefined || selector.subtype === node.attributes.subtype) &&
      selector.tags.every((tag) => node.attributes.tags.includes(tag)),
  )
}
