import { errorAt } from '../diagnostics/diagnostic.ts'
import { IN_CODE } from '../options/check.ts'
import type { Node } from '../tree/nodes.ts'
import type { Alias, Construct, ConstructDefinition } from './construct.ts'
import type { Plugin } from './plugin.ts'

type Kind = Construct['kind']
type Definitions<Wanted extends Kind> = Map<string, ConstructDefinition & { kind: Wanted }>

/** An alias that marks its node with an internal tag, so that an author's own `[*steps]` is left alone. */
export type TaggingAlias = Alias & { construct?: string }

const NAMES: Record<Kind, [pattern: RegExp, allowed: string]> = {
  block: [/^[\w-]+$/, 'letters, digits, "_" and "-"'],
  macro: [/^[\p{L}\p{N}-]+$/u, 'letters, digits and "-"'],
  include: [/^[a-z0-9_-]+$/, 'small letters, digits, "_" and "-"'],
}

const CONTENTS: Record<Kind, RegExp> = { block: /./, macro: /^(?:nodes|text)$/, include: /^$/ }

/** All the constructs of one set of options. The parser, the checks, the targets and the editor read it. */
export class Registry {
  readonly block: Definitions<'block'> = new Map()
  readonly macro: Definitions<'macro'> = new Map()
  readonly include: Definitions<'include'> = new Map()
  /** Whether any construct comes from a plugin of the user's. */
  readonly isExtended: boolean
  /** What any node takes, under `node`, and what a header, a list and a plain block take. */
  readonly nodes: Map<string, ConstructDefinition>

  /** A plugin's construct takes the place of a built-in one, but not of the language's own. */
  constructor(language: Plugin, nodes: Record<string, Construct>, builtIns: Plugin[], plugins: Plugin[]) {
    this.nodes = new Map(Object.entries(nodes).map(([name, node]) => [name, definitionOf(name, node, undefined)]))
    for (const builtIn of [language, ...builtIns]) this.#add(builtIn, undefined, [])
    const reserved = Object.keys(language.constructs ?? {})
      .flatMap((name) => this.named(name))
      .filter(({ name, kind }) => [language.constructs?.[name]].flat().some((own) => own?.kind === kind))
    for (const plugin of plugins) this.#add(plugin, plugin.name, reserved)
    for (const plugin of plugins) this.#extend(plugin)
    this.isExtended = plugins.some(({ constructs }) => constructs)
  }

  get all(): ConstructDefinition[] {
    return [...this.block.values(), ...this.macro.values(), ...this.include.values()]
  }

  /** Of any kind. */
  named(name: string): ConstructDefinition[] {
    return [this.block.get(name), this.macro.get(name), this.include.get(name), this.nodes.get(name)].filter(
      (found) => found !== undefined,
    )
  }

  /** The construct that a node is a call of. */
  of(node: Node): ConstructDefinition | undefined {
    if (node.type === 'macro') return this.macro.get(node.name)
    if (node.type === 'include') return this.include.get(node.ctype)
    if (node.type === 'engine') return this.block.get(node.engine)
    const construct = this.tagged(node)
    const { content = 'nodes' } = construct ?? {}
    const fits =
      node.type === 'block'
        ? content.endsWith('nodes')
        : node.type === 'list'
          ? /list|outline/.test(content)
          : node.type === content
    return fits ? construct : undefined
  }

  /** The construct whose alias has marked these attributes. */
  tagged({ attributes }: Pick<Node, 'attributes'>): (ConstructDefinition & { kind: 'block' }) | undefined {
    for (const tag of attributes.internalTags) {
      const found = this.block.get(tag)
      if (found && isTagging(found)) return found
    }
    return undefined
  }

  /** `engines` are the user's, which take the blocks of a plugin's construct with their name. */
  aliases(engines: object): [name: string, alias: TaggingAlias][] {
    return [...this.block.values()].map((block) => {
      const { name, positional: names, content, plugin } = block
      const isEngine = content === 'text' || (plugin !== undefined && Object.hasOwn(engines, name))
      const usual: Alias = isEngine || content === 'table' ? { args: { engine: isEngine ? name : 'table' } } : {}
      if (plugin !== undefined || !usual.args) usual.subtype = name
      const alias: TaggingAlias = { ...(names.length > 0 && { names }), ...(block.alias ?? usual) }
      return [name, isTagging(block) && !isEngine ? { ...alias, construct: name } : alias]
    })
  }

  #add({ constructs = {} }: Plugin, plugin: string | undefined, reserved: ConstructDefinition[]): void {
    for (const [name, given] of Object.entries(constructs)) {
      for (const construct of [given].flat()) {
        const { kind, content } = construct
        const definitions: Map<string, ConstructDefinition> = this[kind]
        const earlier = definitions.get(name)
        const refuse = (why: string) =>
          errorAt(IN_CODE([]), 'bad-option', `The plugin "${plugin}" cannot define the ${kind} "${name}": ${why}.`)
        if (!NAMES[kind][0].test(name)) throw refuse(`such a name has only ${NAMES[kind][1]}`)
        if (earlier && reserved.includes(earlier)) throw refuse('it is part of the language')
        if (earlier?.plugin) throw refuse(`the plugin "${earlier.plugin}" does so too`)
        if (content && !CONTENTS[kind].test(content)) throw refuse(`it cannot have the content "${content}"`)
        definitions.set(name, definitionOf(name, construct, plugin))
      }
    }
  }

  #extend(plugin: Plugin): void {
    for (const [name, { parameters = {}, tags }] of Object.entries(plugin.extends ?? {})) {
      const definitions = this.named(name)
      if (definitions.length === 0) {
        const message = `The plugin "${plugin.name}" extends "${name}", which is no construct.`
        throw errorAt(IN_CODE([]), 'bad-option', message)
      }
      for (const definition of definitions) {
        for (const [key, added] of Object.entries(parameters)) definition.parameters[key] ??= { ...added, named: true }
        definition.tags = { ...definition.tags, ...tags }
      }
    }
  }
}

function definitionOf(name: string, construct: Construct, plugin: string | undefined): ConstructDefinition {
  const parameters = Object.assign(Object.create(null), construct.parameters)
  const positional = Object.keys(parameters).filter((key) => !parameters[key].named)
  return { ...construct, name, plugin, parameters, positional }
}

/** An engine's name, or the built-in table's type, says what a node is. So does a plain alias, such as `@note`. */
function isTagging({ content, alias, plugin }: ConstructDefinition & { kind: 'block' }): boolean {
  if (content === 'text') return false
  return plugin !== undefined || (content !== 'table' && (content !== undefined || alias === undefined))
}
