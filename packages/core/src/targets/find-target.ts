import { errorAt } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { IN_CODE } from '../options/check.ts'
import type { Settings } from '../options/settings.ts'
import type { Target } from '../render/rendering.ts'
import { HTML } from './html/html.ts'

/** Most people only ever render HTML, so the others are loaded when they are asked for. */
const BUILT_INS = new Map<string, () => Target | Promise<Target>>([
  ['html', () => HTML],
  ['jinja', () => ({ name: 'jinja', extension: 'j2', nodes: {}, lossless: true })],
])

export async function findTarget(name: string, { targets = {} }: Settings): Promise<Target> {
  const custom = Object.hasOwn(targets, name) ? targets[name] : undefined
  if (custom) return { name, extension: custom.extension, nodes: custom.nodes ?? {} }
  const load = BUILT_INS.get(name)
  if (load) return load()
  const known = [...BUILT_INS.keys(), ...Object.keys(targets)]
  const hint = didYouMean(name, known) ?? `The targets are ${known.join(', ')}.`
  throw errorAt(IN_CODE([]), 'unknown-target', `There is no target "${name}".`, hint)
}
