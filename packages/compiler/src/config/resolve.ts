import { dirname, resolve } from 'node:path'
import type { Diagnostic, MauOptions } from '@mau-js/core'
import { atLevels } from '@mau-js/core/internal/diagnostics'
import { realPath } from '@mau-js/core/internal/files'
import { checkKeys, mergeOptions } from '@mau-js/core/internal/options'
import { createFilter } from 'unplugin-utils'
import { componentFrom } from './components.ts'
import { loadConfig } from './load.ts'
import { type BundlerOptions, checkOptions, type PluginOptions, splitOptions } from './options.ts'

/** The options in code and in the config file, put together. */
export interface ResolvedConfig {
  root: string
  core: MauOptions
  bundler: BundlerOptions
  /** About the config file. */
  warnings: Diagnostic[]
  includes(file: string): boolean
}

export async function resolveConfig(
  options: PluginOptions,
  hostRoot: string,
  watch: (path: string) => void,
): Promise<ResolvedConfig> {
  const start = realFolder(resolve(hostRoot, options.root ?? '.'))
  const config = await loadConfig({ root: start, config: options.config, watch })
  checkOptions(config.bundler, config.placeOf)

  const inCode = splitOptions(options)
  const core = mergeOptions(config.options, inCode.core)
  checkKeys(config.options, core.plugins, config.placeOf)
  checkKeys(inCode.core, core.plugins)
  const root = options.root === undefined && core.root !== undefined ? realFolder(resolve(start, core.root)) : start
  const inFile = fromFolder(config.bundler, dirname(config.file ?? start))
  const bundler = { ...inFile, ...inCode.bundler, components: { ...inFile.components, ...inCode.bundler.components } }

  // A config that was found above the root knows nothing of that root, so its globs start at its own folder.
  const found = options.config === undefined && config.options.root === undefined ? config.file : undefined
  const from = (name: 'include' | 'exclude') => ({ resolve: found && !inCode.bundler[name] ? dirname(found) : root })
  const isIncluded = createFilter(bundler.include ?? /\.mau$/, undefined, from('include'))
  const isKept = createFilter(undefined, bundler.exclude, from('exclude'))
  const includes = (file: string) => isIncluded(file) && isKept(file)
  return { root, core: { ...core, root }, bundler, warnings: atLevels(config.warnings, core.warnings), includes }
}

/** Paths in a config file start at its own folder. */
function fromFolder(options: BundlerOptions, folder: string): BundlerOptions {
  const { components = {}, cache, links } = options
  const located = Object.entries(components).map(([selector, option]) => [selector, componentFrom(folder, option)])
  return {
    ...options,
    components: Object.fromEntries(located),
    cache: cache && resolve(folder, cache),
    links: typeof links === 'object' && links.folder ? { ...links, folder: resolve(folder, links.folder) } : links,
  }
}

/** Bundlers name modules by their real paths, and so must the root that they are compared with. */
function realFolder(path: string): string {
  return realPath(path) ?? path
}
