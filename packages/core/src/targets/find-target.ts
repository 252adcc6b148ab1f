import { errorAt } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { IN_CODE } from '../options/check.ts'
import type { Settings } from '../options/settings.ts'
import type { Target } from '../render/rendering.ts'
import { HTML } from './html/html.ts'

/** Most people only ever render HTML, so the others are loaded when they are asked for. */
const BUILT_INS = new Map<string, () => Target | Promise<Target>>([
  ['html', () => HTML],
  ['markdown', async () => (await import('./markdown/markdown.ts')).MARKDOWN],
  ['mau', async () => (await import('./mau/mau.ts')).MAU],
  ['tex', async () => (await import('./tex/tex.ts')).TEX],
  ['pandoc', async () => (await import('./pandoc/pandoc.ts')).pandocTarget()],
  ['json', async () => (await import('./data.ts')).JSON_TARGET],
  ['yaml', async () => (await import('./yaml.ts')).YAML_TARGET],
  ['jinja', () => ({ name: 'jinja', extension: 'j2', nodes: {}, lossless: true })],
])

export const BUILT_IN_TARGETS = [...BUILT_INS.keys()]

export async function findTarget(name: string, { targets = {}, root }: Settings): Promise<Target> {
  const custom = Object.hasOwn(targets, name) ? targets[name] : undefined
  if (custom) return (await import('./custom.ts')).customTarget(name, custom, root)
  const load = BUILT_INS.get(name)
  if (load) return load()
  const known = [...BUILT_IN_TARGETS, ...Object.keys(targets)]
  const hint = didYouMean(name, known) ?? `The targets are ${known.join(', ')}.`
  throw errorAt(IN_CODE([]), 'unknown-target', `There is no target "${name}".`, hint)
}
