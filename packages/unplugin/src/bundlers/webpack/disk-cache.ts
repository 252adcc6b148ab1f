import { randomUUID } from 'node:crypto'
import type { Compiler, LoaderContext } from 'webpack'

type Cache = { type?: string } | boolean | undefined

const isOfType = (cache: Cache, type: string) => typeof cache === 'object' && cache.type === type
const tokens = new WeakMap<Compiler, string>()

/**
 * Has the next process compile this module again, whatever the bundler keeps on disk. No key could stand for the
 * options: a function among them may hold a value from the environment or from any file. And a loader is not even
 * started when its modules are cached. The slow parts of a document are in our own cache.
 */
export function keepOffDisk(loader: LoaderContext<unknown>): void {
  const { _compiler: compiler, _compilation: compilation, _module: module } = loader
  const { cache, experiments } = (compiler?.options ?? {}) as { cache?: Cache; experiments?: { cache?: Cache } }
  // Rspack's, which before version 2 was an experiment.
  if (isOfType(cache, 'persistent') || isOfType(experiments?.cache, 'persistent')) loader.cacheable(false)
  if (!isOfType(cache, 'filesystem') || !compiler || !compilation || !module?.buildInfo) return

  // As with DefinePlugin, the module holds while a value stays the same. Only this compiler has the value.
  const token = tokens.get(compiler.root) ?? tokenFor(compiler.root)
  compilation.valueCacheVersions.set(token, token)
  const info: { valueDependencies?: Map<string, unknown> } = module.buildInfo
  info.valueDependencies ??= new Map()
  info.valueDependencies.set(token, token)
}

function tokenFor(compiler: Compiler): string {
  const token = `mau ${randomUUID()}`
  tokens.set(compiler, token)
  compiler.hooks.compilation.tap('mau', ({ valueCacheVersions }) => void valueCacheVersions.set(token, token))
  return token
}
