import { dirname, extname, resolve } from 'node:path'
import type { Diagnostic, MauOptions } from '@mau-js/core'
import { Reporter, startOfFile } from '@mau-js/core/internal/diagnostics'
import { type FileReading, isFile, readTrustedFile, shortPath } from '@mau-js/core/internal/files'
import { DEFAULT_LIMITS, IN_CODE, mergeOptions } from '@mau-js/core/internal/options'
import { type ConfigContent, readModuleConfig } from './module-config.ts'
import { packageAround } from './packages.ts'
import { readYamlConfig } from './yaml-config.ts'

export interface ConfigRequest {
  root: string
  /** A path from the root, or `false` for no config. Default: the nearest, from the root up to its package's root. */
  config?: string | false | undefined
  /** Hears of every path that is looked at, found or not, even when loading then fails. */
  watch?: ((path: string) => void) | undefined
}

export interface LoadedConfig extends ConfigContent {
  file: string | undefined
  warnings: Diagnostic[]
}

export const CONFIG_NAMES = ['ts', 'js', 'mjs', 'yaml', 'yml', 'mts', 'cts', 'cjs'].map(
  (extension) => `mau.config.${extension}`,
)
const MODULE = /^\.[cm]?[jt]s$/

/** Reads the config, uncached. Its options are checked, and its paths are absolute. */
export async function loadConfig({ root, config, watch }: ConfigRequest): Promise<LoadedConfig> {
  const { warn, warnings } = new Reporter(undefined)
  const reading: FileReading = { limits: DEFAULT_LIMITS, warn, watch }
  const file = config === undefined ? findConfig(root, reading) : config && resolve(root, config)
  if (!file) return { options: {}, bundler: {}, file: undefined, placeOf: IN_CODE, warnings }

  const source = readTrustedFile(file, IN_CODE([]), reading)
  const content = MODULE.test(extname(file)) ? await readModuleConfig(source, reading) : readYamlConfig(source, reading)
  return { ...content, options: withPathsFrom(dirname(file), content.options), file, warnings }
}

function findConfig(root: string, reading: FileReading): string | undefined {
  const last = packageAround(resolve(root)) ?? resolve(root)
  for (let folder = resolve(root); ; folder = dirname(folder)) {
    const file = configIn(folder, reading)
    if (file || folder === last) return file
  }
}

function configIn(folder: string, { watch, warn }: FileReading): string | undefined {
  const candidates = CONFIG_NAMES.map((name) => resolve(folder, name))
  for (const candidate of candidates) watch?.(candidate)
  const [first, ...others] = candidates.filter(isFile)
  for (const other of others) {
    const message = `This config is not read, because ${shortPath(first as string)} is.`
    warn(startOfFile(other), 'unused-config', message, 'Keep one of them.')
  }
  return first
}

function withPathsFrom(folder: string, options: MauOptions): MauOptions {
  const { root, allow, variableFiles, templates, targets = {} } = options
  const absolute = (path: string) => resolve(folder, path)
  const providers = templates?.providers?.map((name) => (name.startsWith('.') ? absolute(name) : name))
  const located = Object.entries(targets).flatMap(([name, target]) =>
    target.templates === undefined ? [] : [[name, { ...target, templates: absolute(target.templates) }]],
  )
  return mergeOptions(options, {
    targets: options.targets && Object.fromEntries(located),
    root: root === undefined ? undefined : absolute(root),
    allow: allow?.map(absolute),
    variableFiles: variableFiles?.map(absolute),
    templates: templates && { paths: templates.paths?.map(absolute), providers },
  })
}
