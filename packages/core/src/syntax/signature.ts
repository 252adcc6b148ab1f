import type { Settings } from '../options/settings.ts'
import type { Parameter } from '../plugins/construct.ts'

/** What some arguments belong to. An arguments line goes by its alias, and has the name `''` without one. */
export interface Owner {
  kind: 'macro' | 'include' | 'block'
  name: string
}

/** What the arguments of an owner mean, by the registry. `nodes` are the kinds of node that it may stand before. */
export function signatureOf({ registry, aliases }: Settings, { kind, name }: Owner, ...nodes: string[]) {
  const own = registry[kind].get(name)
  const common = kind === 'macro' ? [] : ['node', ...nodes].map((node) => registry.nodes.get(node))
  // An alias of the config may stand for a construct, as `py` may for `source`.
  const alias = kind === 'block' ? aliases.get(name) : undefined
  const meant = own ?? registry.block.get(String(alias?.args?.engine))
  const positional = (kind === 'block' ? alias?.names : own?.positional) ?? []
  const parameters: Record<string, Parameter> = Object.create(null)
  const tags: Record<string, string> = {}
  for (const key of positional) parameters[key] = {}
  for (const definition of [meant, ...common, meant]) {
    Object.assign(parameters, definition?.parameters)
    Object.assign(tags, definition?.tags)
  }
  return { positional, parameters, tags, isBuiltIn: own?.plugin === undefined, content: own?.content }
}

export type Signature = ReturnType<typeof signatureOf>
