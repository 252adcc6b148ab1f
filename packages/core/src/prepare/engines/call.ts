import { blame, errorAt, MauError } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/nearest.ts'
import type { EngineContext, EngineResult } from '../../options/engine.ts'
import { culprit, pluginWith, type Settings } from '../../options/settings.ts'
import type { AsyncContext } from '../../plugins/context.ts'
import type { EngineNode, Node, Position } from '../../tree/nodes.ts'
import { plainText } from '../../tree/plain-text.ts'
import type { ResultCache } from '../cache.ts'

/** What the slow stage works with. */
export interface Tools {
  settings: Settings
  /** May outlive the process and the machine, so a key must hold everything that shapes its result. */
  cache: ResultCache
  /** Lasts as long as the settings, for results that no key can vouch for. */
  memory: ResultCache
  contextFor(at: Position, plugin: string | undefined): AsyncContext
  /** Transforms the calls of plugins' constructs in what an engine has made. */
  transform(tree: Node): Promise<void>
}

/** An engine that looks at nothing else gives the same for the same block. */
const IN_THE_KEY = new Set<unknown>(['node', 'target', 'warn'])

/** Hands a block to the user's engine of its name, else to ours. Whatever goes wrong is an error at the block. */
export async function callEngine(
  node: EngineNode,
  target: string,
  blocks: readonly EngineNode[],
  { settings, memory, contextFor }: Tools,
): Promise<EngineResult> {
  const { engine: name, position } = node
  const engine = settings.engines.get(name) ?? settings.builtInEngines.get(name)
  if (!engine && settings.registry.of(node)) return null
  if (!engine)
    throw errorAt(
      position,
      'unknown-engine',
      `There is no engine "${name}".`,
      didYouMean(name, settings.engines.keys()),
    )
  const plugin = pluginWith(engine, settings)
  const context = contextFor(position, plugin?.name ?? (settings.engines.has(name) ? `engine ${name}` : undefined))
  // No version stands for the code of an engine in the options.
  if (settings.engines.has(name) && !plugin) context.noCache()

  const warnings: [message: string, hint: string | undefined][] = []
  const whole: EngineContext = {
    ...context,
    node,
    target,
    blocks,
    warn: (...warning) => warnings.push([warning[0], warning[1]]),
  }
  let looksAround = false
  const watched = new Proxy(whole, {
    get(own, key) {
      looksAround ||= !IN_THE_KEY.has(key)
      return Reflect.get(own, key)
    },
  })
  let own: { result: EngineResult } | undefined
  const run = async () => {
    own = { result: checked(await engine(node.value, watched)) }
    return looksAround ? null : { ...own, warnings }
  }
  try {
    const known = settings.engines.has(name) ? await memory.remember(keyOf(node, target), run) : null
    if (!known && !own) await run()
    for (const [message, hint] of known?.warnings ?? warnings)
      context.report({ code: 'engine', message, hint: hint ?? undefined })
    return (known ?? own)?.result ?? null
  } catch (error) {
    // An error of the user's engine may be a MauError too, from another document.
    const isForeign = settings.engines.has(name) && !looksAround && error instanceof MauError
    const cause = isForeign ? new Error(String(error), { cause: error }) : error
    throw blame(cause, position, 'engine-failed', culprit(`The engine "${name}"`, engine, settings))
  }
}

function keyOf(node: EngineNode, target: string): string {
  const labels = Object.values(node.labels).map(({ role, content }) => [role, plainText(content)])
  const { file } = node.position
  const folder = file.slice(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1)
  return JSON.stringify([node.engine, target, folder, node.attributes, node.classes, labels, node.value])
}

function checked(result: EngineResult): EngineResult {
  if (result === null || typeof result === 'string' || Array.isArray(result)) return result
  if (typeof result?.mau === 'string') return { mau: result.mau, before: result.before ?? [] }
  throw new TypeError('it must return a string, a list of nodes or { mau: text }.')
}
