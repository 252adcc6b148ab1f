import { dirname } from 'node:path'
import { type Context, type Dependencies, isError } from '@mau-js/compiler/internal/host'
import { shortPath } from '@mau-js/core/internal/files'
import type { Target } from '@mau-js/core/internal/pipeline'
import { rootFor } from './book-formats.ts'
import { compile, type Output } from './compile.ts'
import { type Flags, STREAM } from './flags.ts'
import { CommandHost } from './host.ts'
import { findInputs, type Input } from './inputs.ts'
import { counted, isUsageError, type Messages, usageError } from './messages.ts'
import { type Destination, planOutputs } from './outputs.ts'
import { watchFolders, withSubfolders } from './watch.ts'
import { identityOf, writeWhole } from './write.ts'

export async function build(paths: string[], flags: Flags, messages: Messages): Promise<void> {
  const builder = new Builder(paths, flags, messages)
  if (!flags.watch) return builder.update()
  if (paths.includes(STREAM)) throw usageError('bad-option', 'Standard input cannot be watched.', 'Name a file.')
  await builder.start()
  watchFolders(
    () => builder.folders(),
    () => builder.update().catch((error) => messages.failure(error)),
  )
  messages.say('Watching for changes.')
}

/** Brings the outputs up to date, as often as it is asked to. */
class Builder {
  readonly #paths: string[]
  readonly #flags: Flags
  readonly #messages: Messages
  readonly #host: CommandHost
  #context: Context | undefined
  #configError: string | undefined
  #searched = new Set<string>()
  #searchErrors = new Set<string>()

  constructor(paths: string[], flags: Flags, messages: Messages) {
    this.#paths = paths
    this.#flags = flags
    this.#messages = messages
    this.#host = new CommandHost(flags, messages.report, rootFor(paths, flags))
  }

  /** An error in the config can be fixed while we watch. One in the command line cannot. */
  async start(): Promise<void> {
    await this.update().catch((error) => {
      if (isUsageError(error)) throw error
      this.#messages.failure(error)
    })
  }

  /** Where a change may matter. */
  folders(): string[] {
    const paths = this.#allDependencies().flatMap(({ paths }) => paths)
    const templates = this.#context?.templates.folders ?? []
    return [
      ...this.#searched,
      ...this.#allDependencies().flatMap(({ folders }) => [...folders]),
      ...this.#host.project.indexed.folders,
      ...[...paths, ...templates].map((path) => dirname(path)),
      ...templates.flatMap(withSubfolders),
    ]
  }

  async update(): Promise<void> {
    const target = await this.#currentTarget()
    if (!target) return
    const inputs = this.#currentInputs()
    const { extension } = target
    const destination = planOutputs({ paths: this.#paths, inputs, output: this.#flags.outputFile, extension })
    Object.assign(this.#host, { inputs, destination })
    const { outputs, stale } = await this.#compile(inputs, target)
    if (stale === 0) return

    // Only now is it known which files the documents read.
    const written = this.#write(outputs, destination, extension)
    const failed = stale - written.length
    const files = written.filter((path) => path !== STREAM)
    const what = files.length === 1 ? shortPath(files[0] as string) : counted(files.length, 'file')
    if (files.length > 0 || (failed > 0 && stale > 1)) {
      this.#messages.summary(`Wrote ${what}${failed > 0 ? `; ${failed} failed` : ''}.`)
    }
  }

  /** Nothing while the config has the same error as before. */
  async #currentTarget(): Promise<Target | undefined> {
    const { project } = this.#host
    project.expectChanges()
    try {
      const target = await this.#host.target()
      this.#context = await project.context()
      this.#configError = undefined
      return target
    } catch (error) {
      if (String(error) === this.#configError) return undefined
      this.#configError = String(error)
      throw error
    }
  }

  #currentInputs(): Input[] {
    const known = this.#searchErrors
    this.#searchErrors = new Set()
    this.#searched = new Set()
    const inputs = findInputs(this.#paths, {
      watch: (folder) => this.#searched.add(folder),
      onError: (error) => {
        if (!known.has(error.message)) this.#messages.report(error)
        this.#searchErrors.add(error.message)
      },
    })
    const files = new Set(inputs.map(({ file }) => file))
    const { updated } = this.#host.project
    for (const file of updated.keys()) if (!files.has(file)) updated.delete(file)
    return inputs
  }

  /** Only the inputs that are stale. */
  async #compile(inputs: Input[], target: Target) {
    let stale = inputs.length
    const outputs = new Map<string, Output>()
    for (const [index, input] of inputs.entries()) {
      this.#messages.progress(index, inputs.length, shortPath(input.file))
      try {
        const outcome = await compile(input, target, this.#host, 'update')
        if (!outcome) {
          stale--
          continue
        }
        const { value, diagnostics, dependencies } = outcome
        if (this.#flags.debug)
          for (const path of dependencies.paths) this.#messages.debug(`Looking at ${shortPath(path)}`)
        for (const error of diagnostics.filter(isError)) this.#messages.report(error)
        if (value !== undefined) outputs.set(input.file, value)
      } catch (error) {
        this.#messages.failure(error)
      }
    }
    this.#messages.endProgress()
    return { outputs, stale }
  }

  #allDependencies(): Dependencies[] {
    const { configDependencies, updated } = this.#host.project
    return [configDependencies, ...Array.from(updated.values(), ({ dependencies }) => dependencies)]
  }

  #write(outputs: Map<string, Output>, destination: Destination, extension: string): string[] {
    // A document may link to the output of another, but to nothing else that is written.
    const read = new Set(
      this.#allDependencies().flatMap((each) =>
        each.paths.filter((path) => each.wasRead(path) || !path.endsWith(`.${extension}`)),
      ),
    )
    for (const path of this.#context?.templates.files ?? []) read.add(path)
    const inputs = new Set([...read].map(identityOf))
    inputs.delete(undefined)

    const written: string[] = []
    for (const [file, output] of outputs) {
      const path = destination(file)
      try {
        if (path === STREAM) process.stdout.write(output)
        else if (inputs.has(identityOf(path))) throw overInput(file, path)
        else writeWhole(path, output)
        if (path !== STREAM) this.#messages.verbose(`${shortPath(file)} -> ${shortPath(path)}`)
        written.push(path)
      } catch (error) {
        this.#messages.failure(error)
      }
    }
    return written
  }
}

function overInput(file: string, path: string): Error {
  const message = `The output of "${shortPath(file)}" would replace "${shortPath(path)}", which is an input.`
  return usageError('output-is-input', message, 'Name another place with -o.')
}
