import { dirname, resolve } from 'node:path'
import type { Diagnostic, MauOptions } from '@mau-js/core'
import { loadConfig, mergeOptions, realPath } from '@mau-js/core/internal/config'
import { createFilter } from 'unplugin-utils'
import { type BundlerOptions, checkOptions, type PluginOptions, splitOptions } from '../options.ts'
import type { Build } from './build.ts'
import type { Inputs } from './inputs.ts'
import { workspaceAround } from './packages.ts'

/** The options in code and in the config file, put together. */
export interface Setup {
  root: string
  core: MauOptions
  bundler: BundlerOptions
  /** What is amiss in the config file. */
  warnings: Diagnostic[]
  includes(file: string): boolean
}

export async function loadSetup(options: PluginOptions, build: Build, inputs: Inputs): Promise<Setup> {
  const start = realFolder(resolve(build.root, options.root ?? '.'))
  const config = await loadConfig({ root: start, config: options.config, watch: inputs.add })
  checkOptions(config.bundler, config.placeOf)

  const inCode = splitOptions(options)
  const core = mergeOptions(config.options, inCode.core)
  const root = options.root === undefined && core.root !== undefined ? realFolder(resolve(start, core.root)) : start
  const inFile = fromFolder(config.bundler, dirname(config.file ?? start))
  const bundler = { ...inFile, ...inCode.bundler, components: { ...inFile.components, ...inCode.bundler.components } }

  const workspace = workspaceAround(root)
  const allow = [...(core.allow ?? []), ...(workspace ? [workspace] : [])]
  const includes = createFilter(bundler.include ?? /\.mau$/, bundler.exclude, { resolve: root })
  return { root, core: { ...core, root, allow }, bundler, warnings: config.warnings, includes }
}

/** Paths in a config file start at its own folder. */
function fromFolder(options: BundlerOptions, folder: string): BundlerOptions {
  const { components = {}, cache, links } = options
  const located = Object.entries(components).map(([selector, module]) => {
    return [selector, module.startsWith('.') ? resolve(folder, module) : module]
  })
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
