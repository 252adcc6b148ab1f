import { dirname, extname, resolve } from 'node:path'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { Reporter } from '../diagnostics/reporter.ts'
import { type FileReading, readTrustedFile } from '../input/trusted-files.ts'
import { IN_CODE } from '../options/check.ts'
import { DEFAULT_LIMITS } from '../options/limits.ts'
import { mergeOptions } from '../options/merge.ts'
import type { MauOptions } from '../options/options.ts'
import { isFile, shortPath } from '../source/host.ts'
import { startOfFile } from '../source/source-file.ts'
import { type ConfigContent, readModuleConfig } from './module-config.ts'
import { readYamlConfig } from './yaml-config.ts'

export interface ConfigRequest {
  root: string
  /** A path from the root, or `false` for no config. Default: the first of the usual names that is in the root. */
  config?: string | false | undefined
  /** Hears of every path that is looked at, found or not, even when loading then fails. */
  watch?: ((path: string) => void) | undefined
}

export interface LoadedConfig extends ConfigContent {
  file: string | undefined
  warnings: Diagnostic[]
}

const NAMES = ['ts', 'js', 'mjs', 'yaml', 'yml'].map((extension) => `mau.config.${extension}`)
const MODULE = /^\.[cm]?[jt]s$/

/** Reads the config afresh. Its options are checked, and its paths are absolute. */
export async function loadConfig({ root, config, watch }: ConfigRequest): Promise<LoadedConfig> {
  const { warn, warnings } = new Reporter(undefined)
  const reading: FileReading = { limits: DEFAULT_LIMITS, warn, watch }
  const file = config === undefined ? findConfig(root, reading) : config && resolve(root, config)
  if (!file) return { options: {}, bundler: {}, file: undefined, placeOf: IN_CODE, warnings }

  const source = readTrustedFile(file, IN_CODE([]), reading)
  const content = MODULE.test(extname(file)) ? await readModuleConfig(source, reading) : readYamlConfig(source, reading)
  return { ...content, options: withPathsFrom(dirname(file), content.options), file, warnings }
}

function findConfig(root: string, { watch, warn }: FileReading): string | undefined {
  const candidates = NAMES.map((name) => resolve(root, name))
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
