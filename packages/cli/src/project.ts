import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Diagnostic, MauOptions } from '@mau-js/core'
import { findTarget, statOf, type Target } from '@mau-js/core/internal/command'
import { Compiler } from '@mau-js/core/internal/compiler'
import { loadConfig, loadEnvironment, mergeOptions } from '@mau-js/core/internal/config'
import { chooseTarget } from './choose-target.ts'
import type { Flags } from './flags.ts'
import { usageError } from './messages.ts'

/** What all the documents of one run share. */
export interface Project {
  options: MauOptions
  compiler: Compiler
  target: Target
}

export interface Listeners {
  /** Of the config, and of each document as it is compiled. */
  onMessage(message: Diagnostic): void
  /** Hears of every file that the options come from, found or not. */
  watch?: ((path: string) => void) | undefined
}

/** The config, with the command line on top of it. */
export async function openProject(flags: Flags, { onMessage, watch }: Listeners): Promise<Project> {
  const config = await loadConfig({ root: process.cwd(), config: flags.configFile, watch })
  const environment = loadEnvironment({
    files: flags.environmentFile,
    values: flags.environmentVariable,
    filesNamespace: flags.environmentFilesNamespace,
    valuesNamespace: flags.environmentVariablesNamespace,
    watch,
  })
  for (const warning of [...config.warnings, ...environment.warnings]) onMessage(warning)

  const [name, targets] = await chooseTarget(flags.target ?? 'html', config.options.targets)
  // Documents ask for it in a control, as they did in Mau 4.
  const format = { variables: { mau: { visitor: { format: name } } } }
  const options = mergeOptions(mergeOptions(format, config.options), {
    variables: environment.variables,
    targets,
    safe: flags.safe,
    dialect: flags.dialect === undefined ? undefined : (Number(flags.dialect) as 3 | 4 | 5),
    onMessage(message: Diagnostic) {
      config.options.onMessage?.(message)
      onMessage(message)
    },
  } as MauOptions)
  const compiler = new Compiler(options)
  const { root, templates } = compiler.settings
  const target = await findTarget(name, compiler.settings)

  // A compiler reads the templates once, so a change to any of them calls for another.
  for (const folder of [...(templates?.paths ?? []), ...(target.templatePaths ?? [])]) {
    if (watch) for (const path of templatesIn(resolve(root, folder), target.extension)) watch(path)
  }
  if (flags.layout !== undefined && !statOf(flags.layout)?.isFile()) {
    throw usageError('missing-file', `Cannot find the layout "${flags.layout}".`)
  }
  return { options, compiler, target }
}

/** The folder, and the folders and templates in it. */
function templatesIn(folder: string, extension: string): string[] {
  const entries = statOf(folder)?.isDirectory() ? readdirSync(folder, { recursive: true, withFileTypes: true }) : []
  const wanted = entries.filter((entry) => entry.isDirectory() || entry.name.endsWith(`.${extension}`))
  return [folder, ...wanted.map((entry) => join(entry.parentPath, entry.name))]
}
