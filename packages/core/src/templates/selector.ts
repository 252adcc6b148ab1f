import { nearest } from '../diagnostics/nearest.ts'
import { NODE_TYPES } from '../tree/fields.ts'
import type { Node, NodeType } from '../tree/nodes.ts'

/** Which nodes a template or a component is for. */
export interface Selector {
  type: NodeType
  subtype?: string
  /** The value of the one field that the type can be chosen by. */
  field?: string
  tags: string[]
  parentType?: NodeType
  parentSubtype?: string
  parentField?: { name: string; value: string }
  prefix?: string
}

export interface BadSelector {
  problem: string
  /** The valid name that is nearest. */
  nearest: string | undefined
}

const FIELD_OF: Partial<Record<NodeType, string>> = {
  style: 'style',
  macro: 'name',
  blockgroup: 'name',
  label: 'role',
  include: 'ctype',
  'blockgroup-item': 'position',
}
const FIELDS = [...new Set(Object.values(FIELD_OF))]
export const STYLES = ['star', 'underscore', 'caret', 'tilde']
const PART = /^(?:(tg|pt|pts|pf)_)?(?:(.+?)__(?=.))?(.*)$/s

/** Reads `TYPE.PART.PART…`, without an extension. */
export function parseSelector(name: string): Selector | BadSelector {
  const [typed = '', ...parts] = name.split('.')
  const problems: string[] = []
  const choose = <Choice extends string>(given: string, choices: readonly Choice[], what: string) => {
    if (choices.includes(given as Choice)) return given as Choice
    problems.push(`"${given}" is not ${what}`)
    return (nearest(given, choices) ?? (choices.length === 1 ? choices[0] : undefined)) as Choice | undefined
  }
  const type = choose(typed, NODE_TYPES, 'a type of node')
  if (!type) return { problem: problems[0] as string, nearest: undefined }

  const selector: Selector = { type, tags: [] }
  const fixed: string[] = [type]
  const set = <Key extends keyof Selector>(key: Key, value: Selector[Key] | undefined, part: string) => {
    if (value === undefined) return
    if (selector[key] !== undefined) return void problems.push(`it has more than one ${wordsOf(key)}`)
    selector[key] = value
    fixed.push(part)
  }
  for (const part of parts) {
    const [, kind, field, value = ''] = PART.exec(part) as RegExpExecArray
    const rest = part.slice(kind ? kind.length + 1 : 0)
    if (rest === '') {
      problems.push('one of its parts is empty')
    } else if (kind === 'tg') {
      selector.tags.push(rest)
      fixed.push(part)
    } else if (kind === 'pf') {
      set('prefix', rest, part)
    } else if (kind === 'pt') {
      const parentType = choose(rest, NODE_TYPES, 'a type of node')
      set('parentType', parentType, `pt_${parentType}`)
    } else if (field === undefined) {
      set(kind ? 'parentSubtype' : 'subtype', rest, part)
    } else if (kind) {
      const parentField = choose(field, FIELDS, 'a field that a parent can be chosen by')
      set('parentField', parentField ? { name: parentField, value } : undefined, `pts_${parentField}__${value}`)
    } else {
      const own = choose(field, FIELD_OF[type] ? [FIELD_OF[type]] : [], `a field that a "${type}" can be chosen by`)
      const wanted = own === 'style' ? choose(value, STYLES, 'a style') : own && value
      set('field', wanted, `${own}__${wanted}`)
    }
  }
  return problems[0] === undefined ? selector : { problem: problems[0], nearest: fixed.join('.') }
}

function wordsOf(key: string): string {
  return key.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`)
}

/** Whether a selector for the node's type takes this node. Prefixes are left to `rank`. */
export function selects(selector: Selector, node: Node, parent: Node | undefined): boolean {
  const { subtype, field, tags, parentType, parentSubtype, parentField } = selector
  return (
    (subtype === undefined || subtype === node.attributes.subtype) &&
    (field === undefined || field === fieldOf(node)) &&
    (parentType === undefined || parentType === parent?.type) &&
    (parentSubtype === undefined || parentSubtype === parent?.attributes.subtype) &&
    (parentField === undefined ||
      (parent !== undefined && FIELD_OF[parent.type] === parentField.name && fieldOf(parent) === parentField.value)) &&
    tags.every((tag) => node.attributes.tags.includes(tag))
  )
}

function fieldOf(node: Node): string | undefined {
  switch (node.type) {
    case 'style':
      return node.style
    case 'macro':
    case 'blockgroup':
      return node.name
    case 'label':
      return node.role
    case 'include':
      return node.ctype
    case 'blockgroup-item':
      return node.slot
    default:
      return undefined
  }
}

/** By type, those whose prefix is active or absent, strongest first. Between equals, the later one wins. */
export function rank<Entry extends { selector: Selector }>(
  entries: readonly Entry[],
  prefixes: readonly string[],
): Map<NodeType, Entry[]> {
  const weighed = entries
    .filter(({ selector: { prefix } }) => prefix === undefined || prefixes.includes(prefix))
    .map((entry, order) => ({ entry, weights: [...weightsOf(entry.selector, prefixes), order] }))
    .sort((a, b) => b.weights.map((weight, at) => weight - (a.weights[at] as number)).find(Boolean) ?? 0)
  const ranked = new Map<NodeType, Entry[]>()
  for (const { entry } of weighed) ranked.set(entry.selector.type, [...(ranked.get(entry.selector.type) ?? []), entry])
  return ranked
}

function weightsOf(selector: Selector, prefixes: readonly string[]): number[] {
  const { prefix, field, subtype, parentType, parentField, parentSubtype, tags } = selector
  const present = [field, subtype, parentType, parentField, parentSubtype].map((part) => Number(part !== undefined))
  return [-(prefix === undefined ? prefixes.length : prefixes.indexOf(prefix)), ...present, tags.length]
}

/** Whether a selector is for the calls of the construct with this name, and for this one among them. */
export function namesCall(selector: Selector, name: string, node: Node, parent: Node): boolean {
  const isNamed = selector.type === node.type && (selector.field ?? selector.subtype) === name
  return isNamed && selector.prefix === undefined && selects(selector, node, parent)
}
