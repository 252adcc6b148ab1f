import { errorAt } from '../diagnostics/diagnostic.ts'
import type { Alias } from '../plugins/construct.ts'
import type { Position } from '../tree/nodes.ts'
import { type Condition, conditionOfBlock } from './condition.ts'
import type { BlockDefinition, OlderState } from './state.ts'
import { made, type Value } from './value.ts'

// What the arguments of Mau 3 and 4 mean, said as arguments of Mau 5. A value that means the same is the same object.

export interface BlockMeaning {
  values: Value[]
  /** How its lines are read, in Mau 5's word. */
  engine: string
  subtype: string | undefined
  /** Whether its headers and footnotes are those of the document. */
  joins: boolean
  /** Whether its variables end with it. */
  hidesVariables: boolean
  footnote: string | undefined
  condition: Condition | undefined
  /** Values that are labels in Mau 5, by role. */
  labels: Map<string, Value>
  /** The numbers of the lines that `pygments.hl_lines` names. */
  highlighted: Set<number>
}

const BUILT_IN = new Map<string, BlockDefinition>([
  ['source', { names: [], defaults: [made('source', 'engine')] }],
  ['footnote', { names: ['name'], defaults: [made('footnote', 'engine')] }],
  ['reference', { names: ['type', 'name'], defaults: [made('footnote', 'engine')] }],
  ['group', { names: ['group', 'position'], defaults: [made('group', 'engine')] }],
  ['admonition', { subtype: 'admonition', names: ['class', 'icon', 'label'], defaults: [] }],
  ['quote', { subtype: 'quote', names: ['attribution'], defaults: [] }],
])

/** Arguments by their sort. */
class Sorted {
  subtype: Value | undefined
  readonly aliases: Value[] = []
  readonly unnamed: Value[] = []
  readonly tags: Value[] = []
  readonly named = new Map<string, Value>()

  constructor(values: readonly Value[], { document }: OlderState) {
    for (const value of values) {
      const prefix = value.quoted || value.value.length < 2 ? '' : value.value[0]
      if (value.key !== undefined) this.named.set(value.key, value)
      else if (prefix === '#') this.tags.push(value)
      else if (prefix === '*') this.subtype ??= value
      else if (prefix !== '@') this.unnamed.push(value)
      else if (document.settings.aliases.has(value.value.slice(1))) this.aliases.push(value)
      else this.unnamed.push({ ...value, quoted: true })
    }
  }

  /** Mau 3 took the first unnamed value for the subtype. */
  takeSubtype(): void {
    if (this.subtype || this.aliases.length > 0 || !this.unnamed[0]?.value) return
    const first = this.unnamed.shift() as Value
    this.subtype = { ...first, value: `*${first.value}`, quoted: false }
  }

  take(key: string): Value | undefined {
    const value = this.named.get(key)
    this.named.delete(key)
    return value
  }

  set(key: string, value: Value | undefined): void {
    if (value) this.named.set(key, value.key === key ? value : { ...value, key })
  }

  bind(names: readonly string[]): void {
    let taken = 0
    for (const name of names) {
      if (taken === this.unnamed.length) break
      if (!this.named.has(name)) this.set(name, this.unnamed[taken++])
    }
    this.unnamed.splice(0, taken)
  }

  get values(): Value[] {
    const { aliases, subtype, unnamed, tags, named } = this
    return [...aliases, ...(subtype ? [subtype] : []), ...unnamed, ...tags, ...named.values()]
  }
}

/** For a paragraph, a list, a rule or a header. */
export function nodeMeaning(values: readonly Value[], state: OlderState, isHeader = false): Value[] {
  const sorted = new Sorted(values, state)
  if (state.dialect === 3) sorted.takeSubtype()
  if (isHeader) {
    sorted.set('name', sorted.take('id'))
    sorted.set('internal_id', sorted.take('anchor'))
  }
  return sorted.values
}

/** An include or a command could have values both after its colon and on the line before it. */
export function includeMeaning(inline: readonly Value[], before: readonly Value[], state: OlderState): Value[] {
  return new Sorted([...inline, ...before], state).values
}

/** `::defblock:ALIAS, TYPE, …` in Mau 3, and `::defblock:ALIAS, *SUBTYPE, …` in Mau 4. */
export function defineBlock(values: readonly Value[], at: Position, state: OlderState): void {
  // A default is used far from here, where the variables in it may have other values.
  const sorted = new Sorted(
    values.map(({ value, key, quoted }) => ({ ...made(value, key), quoted })),
    state,
  )
  const alias = sorted.unnamed.shift()?.value
  if (!alias) throw errorAt(at, 'bad-arguments', 'A block definition needs its alias.', 'Write ::defblock:ALIAS, ….')
  if (state.dialect === 3) sorted.takeSubtype()
  const names = sorted.unnamed.map(({ value }) => value)
  const subtype = sorted.subtype?.value.slice(1)
  state.shared.blockDefinitions.set(alias, { subtype, names, defaults: [...sorted.named.values()] })
}

export function blockMeaning(values: readonly Value[], at: Position, state: OlderState, titled: boolean): BlockMeaning {
  const sorted = new Sorted(values, state)
  const subtype = applyDefinition(sorted, at, state)
  const { named } = sorted
  const alias = state.document.settings.aliases.get(sorted.aliases[0]?.value.slice(1) ?? '')
  const written = named.get('engine')?.value ?? String(alias?.args?.engine ?? 'default')
  const isMau = ['default', 'mau', 'footnote', 'reference', 'group'].includes(written)
  if (isMau) sorted.take('engine')

  const labels = new Map<string, Value>()
  const label = (role: string, value: Value | undefined) => value?.value && labels.set(role, value)
  if (subtype === 'admonition' && !titled) label('title', sorted.take('label'))
  if (subtype === 'quote') label('cite', sorted.take('attribution'))
  if (written === 'mau') sorted.set('isolate', made('true'))
  if (written === 'group') sorted.bind(['group', 'position'])
  if (written === 'footnote' || written === 'reference') sorted.set('footnote', footnoteName(sorted, at))
  const highlighted = written === 'source' ? respellSource(sorted) : new Set<number>()

  const condition = sorted.take('condition')
  const footnote = named.get('footnote')?.value
  return {
    values: sorted.values,
    engine: isMau ? 'default' : written,
    subtype,
    joins: isMau && footnote === undefined && named.get('isolate')?.value !== 'true',
    hidesVariables: written === 'mau',
    footnote,
    condition: condition && conditionOfBlock(condition.value, at),
    labels,
    highlighted,
  }
}

/** Gives the block's subtype, after its kind has been replaced by what that stands for. */
function applyDefinition(sorted: Sorted, at: Position, state: OlderState): string | undefined {
  // Mau 4's own manual still has blocks of these two kinds without the star.
  if (state.dialect === 3 || /^(source|footnote)$/.test(sorted.unnamed[0]?.value ?? '')) sorted.takeSubtype()
  const kind = sorted.subtype?.value.slice(1)
  const definition = kind === undefined ? undefined : definitionOf(kind, state)
  let subtype = definition ? definition.subtype : kind
  if (state.dialect === 3 && subtype === 'default') subtype = undefined
  if (subtype !== kind) sorted.subtype = subtype === undefined ? undefined : made(`*${subtype}`)
  if (!definition) return subtype

  sorted.bind(definition.names)
  for (const value of definition.defaults) {
    const key = value.key as string
    state.document.expand(key.length + value.value.length, at)
    if (!sorted.named.has(key)) sorted.set(key, value)
  }
  return subtype
}

function definitionOf(kind: string, { shared, document, dialect }: OlderState): BlockDefinition | undefined {
  const alias = document.settings.aliases.get(kind)
  const configured = alias && document.settings.ownAliases.has(kind) ? fromAlias(alias) : undefined
  const absent = kind === (dialect === 3 ? 'group' : 'reference')
  return shared.blockDefinitions.get(kind) ?? configured ?? (absent ? undefined : BUILT_IN.get(kind))
}

function fromAlias({ subtype, names = [], args = {} }: Alias): BlockDefinition {
  return { subtype, names, defaults: Object.entries(args).map(([key, value]) => made(String(value), key)) }
}

/** A reference of Mau 3 is a footnote that also has a type. */
function footnoteName(sorted: Sorted, at: Position): Value {
  const type = sorted.take('type')
  const name = sorted.take('name') ?? sorted.unnamed.shift()
  if (!name) throw errorAt(at, 'bad-arguments', 'A footnote needs its name.', 'Put it after the word "footnote".')
  return type ? made(`${type.value}-${name.value}`) : name
}

function respellSource(sorted: Sorted): Set<number> {
  if (sorted.aliases.length === 0) {
    sorted.take('engine')
    sorted.aliases.push(made('@source'))
  }
  sorted.set('marker_delimiter', sorted.take('callouts'))
  sorted.set('highlight_marker', sorted.take('highlight'))
  return new Set(sorted.take('pygments.hl_lines')?.value.match(/\d+/g)?.map(Number))
}
