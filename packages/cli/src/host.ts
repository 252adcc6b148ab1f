import { dirname, resolve } from 'node:path'
import {
  type Link,
  Project,
  packageAround,
  type ResolvedConfig,
  relativeUrl,
  workspaceAround,
} from '@mau-js/compiler/internal/host'
import type { Diagnostic, MauOptions } from '@mau-js/core'
import { atLevels } from '@mau-js/core/internal/diagnostics'
import { liesIn, statOf } from '@mau-js/core/internal/files'
import { mergeOptions } from '@mau-js/core/internal/options'
import { findTarget, type Target } from '@mau-js/core/internal/pipeline'
import { pluginsFor, refuseTextAsBook } from './book-formats.ts'
import { chooseTarget } from './choose-target.ts'
import { loadEnvironment } from './environment.ts'
import { type Flags, STREAM } from './flags.ts'
import type { Input } from './inputs.ts'
import { usageError } from './messages.ts'
import { beside, type Destination } from './outputs.ts'

/** The command as a host: its options go over the config's, and links lead from where each output is written. */
export class CommandHost {
  readonly project: Project
  readonly flags: Flags
  destination: Destination = () => STREAM
  readonly #onMessage: (message: Diagnostic) => void
  readonly #around = new Map<string, (string | undefined)[]>()
  #inputs: readonly Input[] = []
  #byFile = new Map<string, Input>()
  #targetName = 'html'
  #extension = 'html'

  /** `onMessage` hears the warnings of the config, and of each document as it is compiled. */
  constructor(flags: Flags, onMessage: (message: Diagnostic) => void, root = process.cwd()) {
    this.flags = flags
    this.#onMessage = onMessage
    this.project = new Project(
      { config: flags.configFile },
      {
        root,
        watching: flags.watch,
        configure: (config, watch) => this.#configure(config, watch),
        allowedFor: (file) => this.foldersOf(file),
        routeOf: (link) => this.#urlOf(link, this.#outputOf(link.file)),
        urlOfAsset: (link) => this.#urlOf(link, link.file),
      },
    )
  }

  /** Rejects if the config or the command line has an error. */
  async target(): Promise<Target> {
    const { pipeline } = await this.project.context()
    const target = await findTarget(this.#targetName, pipeline.settings)
    const { layout } = this.flags
    if (layout !== undefined && !statOf(layout)?.isFile())
      throw usageError('missing-file', `Cannot find the layout "${layout}".`)
    refuseTextAsBook(this.flags, target)
    this.#extension = target.extension
    return target
  }

  async #configure(config: ResolvedConfig, watch: (path: string) => void): Promise<ResolvedConfig> {
    const { flags } = this
    const environment = loadEnvironment({
      files: flags.environmentFile,
      values: flags.environmentVariable,
      filesNamespace: flags.environmentFilesNamespace,
      valuesNamespace: flags.environmentVariablesNamespace,
      watch,
    })
    const warnings = { ...config.core.warnings, ...Object.fromEntries(flags.warning ?? []) }
    for (const warning of atLevels([...config.warnings, ...environment.warnings], warnings)) this.#onMessage(warning)

    const plugins = await pluginsFor(flags, config.core)
    const ofPlugins = plugins.flatMap((plugin) => Object.entries(plugin.targets ?? {}))
    const byExtension = ofPlugins.find(([, { extension }]) =>
      flags.outputFile?.toLowerCase().endsWith(`.${extension}`),
    )?.[0]
    const [name, targets] = await chooseTarget(flags.target ?? byExtension ?? 'html', {
      ...Object.fromEntries(ofPlugins),
      ...config.core.targets,
    })
    this.#targetName = name
    // Documents ask for it in a control, as they did in Mau 4.
    const format = { variables: { mau: { visitor: { format: name } } } }
    const core = mergeOptions(mergeOptions(format, config.core), {
      variables: environment.variables,
      plugins,
      targets,
      safe: flags.safe,
      encoding: flags.encoding,
      warnings,
      dialect: flags.dialect === undefined ? undefined : (Number(flags.dialect) as 3 | 4 | 5),
      onMessage: (message: Diagnostic) => {
        config.core.onMessage?.(message)
        this.#onMessage(message)
      },
    } as MauOptions)
    // The other options are about modules.
    return { ...config, core, bundler: { cache: false, images: false } }
  }

  /** Where it was named or found, and all that the plugins let it read. */
  foldersOf(file: string): string[] {
    const folder = dirname(resolve(file))
    const around = this.#around.get(folder) ?? [
      packageAround(folder),
      workspaceAround(folder),
      workspaceAround(process.cwd()),
    ]
    this.#around.set(folder, around)
    const input = this.#byFile.get(file) ?? this.inputs.find((each) => liesIn(each.folder, file))
    return [input?.folder, ...around].filter((each) => each !== undefined)
  }

  get inputs(): readonly Input[] {
    return this.#inputs
  }

  set inputs(inputs: readonly Input[]) {
    this.#inputs = inputs
    this.#byFile = new Map(inputs.map((input) => [input.file, input]))
    this.#around.clear()
  }

  #outputOf(file: string): string {
    const output = this.destination(file) === STREAM ? beside(file, this.#extension) : this.destination(file)
    // Whoever follows a link in a PDF wants the other PDF.
    return this.#targetName === 'tex' ? output.replace(/\.tex$/, '.pdf') : output
  }

  #urlOf({ from, written }: Link, to: string): string {
    const output = this.destination(from)
    // What is printed is taken to be in the working directory.
    const url = relativeUrl(output === STREAM ? resolve('_') : output, to)
    // A URL that need not change stays as the author spelled it.
    return written.startsWith('./') ? url : url.replace(/^\.\//, '')
  }
}
