import { blame, errorAt } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { dictionary } from '../tree/empty.ts'
import type { Node, Position } from '../tree/nodes.ts'
import type { Args, Call, ConstructDefinition } from './construct.ts'

/** The values of a call by the names of its parameters: those given by name, then the unnamed ones in order. */
export function argsOf(node: Node, { positional }: ConstructDefinition): Args {
  if (node.type === 'macro' && node.values) return node.values
  const args = dictionary(node.attributes.kwargs)
  const unnamed = [...node.attributes.args]
  for (const name of positional) if (!(name in args) && unnamed.length > 0) args[name] = unnamed.shift() as string
  return args
}

/** Each kind of construct has its own node and content, which TypeScript cannot follow through the registry. */
export function callOf(node: Node, construct: ConstructDefinition): Call<never, never> {
  const content = node.type === 'engine' ? node.value : node.type === 'include' ? undefined : contentOf(node)
  return { node, args: argsOf(node, construct), content } as Call<never, never>
}

function contentOf(node: Node): readonly Node[] {
  return ('content' in node && node.content) || []
}

/** The error for a required argument that is missing, or for a value that its parameter does not have. */
export function errorInArgs(args: Args, construct: ConstructDefinition, at: Position): Error | undefined {
  for (const [name, { required, values }] of Object.entries(construct.parameters)) {
    const value = args[name]
    if (required && !value) {
      const message = `The ${construct.kind} "${construct.name}" needs its ${name}.`
      return errorAt(at, 'bad-arguments', message, `Write ${usageOf(construct)}.`)
    }
    if (value !== undefined && values && !values.includes(value)) {
      const message = `${name} must be ${values.join(' or ')}, not "${value}".`
      return errorAt(at, 'bad-arguments', message, didYouMean(value, values))
    }
  }
  return undefined
}

function usageOf({ kind, name, parameters }: ConstructDefinition): string {
  const list = Object.entries(parameters)
    .filter(([, { required }]) => required)
    .map(([key, { named }]) => (named ? `${key}=` : '') + key.toUpperCase())
    .join(', ')
  return { block: `[@${name}, ${list}]`, macro: `[${name}](${list})`, include: `<< ${name}:${list}` }[kind]
}

/** Whatever a plugin's function throws becomes an error that names the plugin, at the place in the document. */
export function blamePlugin(error: unknown, at: Position, plugin: string | undefined): Error {
  return blame(error, at, 'plugin-failed', `The plugin "${plugin ?? 'mau'}"`)
}

export function guarded<Result>(plugin: string | undefined, at: Position, work: () => Result): Result {
  try {
    const result = work()
    if (!(result instanceof Promise)) return result
    return result.catch((error) => Promise.reject(blamePlugin(error, at, plugin))) as Result
  } catch (error) {
    throw blamePlugin(error, at, plugin)
  }
}
