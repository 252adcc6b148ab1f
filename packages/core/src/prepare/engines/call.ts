import { blame, errorAt, MauError, type Warn } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/nearest.ts'
import type { Engine, EngineResult } from '../../options/engine.ts'
import type { EngineNode } from '../../tree/nodes.ts'
import { plainText } from '../../tree/plain-text.ts'
import type { Outcome, OwnEngine, OwnEngineContext } from './own-engine.ts'

const OWN_ENGINES = new Map<string, () => Promise<OwnEngine>>([
  ['math', async () => (await import('../maths/maths.ts')).mathEngine],
  ['diagram', async () => (await import('../diagram/diagram.ts')).diagramEngine],
  ['mermaid', async () => (await import('../mermaid/mermaid.ts')).mermaidEngine],
  ['run', async () => (await import('../run/run.ts')).runEngine],
])

export type Surroundings = Omit<OwnEngineContext, 'node' | 'warn'>

/** Hands a block to the user's engine of its name, else to ours. Whatever goes wrong is an error at the block. */
export async function callEngine(node: EngineNode, surroundings: Surroundings, warn: Warn): Promise<Outcome> {
  const { engine: name, position } = node
  const context: OwnEngineContext = {
    ...surroundings,
    node,
    warn: (message, hint) => warn(position, 'engine', message, hint),
  }
  const { engines } = context.settings
  const users = engines.get(name)
  const loadOwn = OWN_ENGINES.get(name)
  try {
    if (users) return await callUsers(users, context)
    if (loadOwn) return await (await loadOwn())(node.value, context)
  } catch (error) {
    // An error of the user's engine may be a MauError too, from another document.
    const cause = users && error instanceof MauError ? new Error(String(error), { cause: error }) : error
    throw blame(cause, position, 'engine-failed', `The engine "${name}"`)
  }
  throw errorAt(position, 'unknown-engine', `There is no engine "${name}".`, didYouMean(name, engines.keys()))
}

async function callUsers(engine: Engine, { node, target, memory, warn }: OwnEngineContext): Promise<EngineResult> {
  const labels = Object.values(node.labels).map(({ role, content }) => [role, plainText(content)])
  const { file } = node.position
  const folder = file.slice(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1)
  const key = JSON.stringify([node.engine, target, folder, node.attributes, node.classes, labels, node.value])
  const { result, warnings } = await memory.remember(key, async () => {
    const warnings: { message: string; hint: string | undefined }[] = []
    const result = await engine(node.value, { node, target, warn: (message, hint) => warnings.push({ message, hint }) })
    if (typeof result === 'string' || Array.isArray(result)) return { result, warnings }
    if (typeof result?.mau === 'string') return { result: { mau: result.mau }, warnings }
    throw new TypeError('it must return a string, a list of nodes or { mau: text }.')
  })
  for (const { message, hint } of warnings) warn(message, hint)
  return result
}
