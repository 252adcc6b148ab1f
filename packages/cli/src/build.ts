import { shortPath } from '@mau-js/core/internal/command'
import { LinkedPages } from '@mau-js/core/internal/links'
import { compile } from './compile.ts'
import { type Flags, STREAM } from './flags.ts'
import { findInputs, type Input, readInput } from './inputs.ts'
import { counted, isUsageError, type Messages, usageError } from './messages.ts'
import { type Destination, planOutputs } from './outputs.ts'
import { openProject, type Project } from './project.ts'
import { Sources, watchFolders } from './watch.ts'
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
  #project: Project | undefined
  #projectSources: Sources | undefined
  readonly #sources = new Map<string, Sources>()
  #searched = new Set<string>()
  #searchErrors = new Set<string>()

  constructor(paths: string[], flags: Flags, messages: Messages) {
    this.#paths = paths
    this.#flags = flags
    this.#messages = messages
  }

  /** A fault in the config can be mended while we watch. One in the command line cannot. */
  async start(): Promise<void> {
    await this.update().catch((error) => {
      if (isUsageError(error)) throw error
      this.#messages.failure(error)
    })
  }

  /** Where a change may matter. */
  folders(): string[] {
    const sources = [this.#projectSources, ...this.#sources.values()]
    return [...this.#searched, ...sources.flatMap((each) => each?.folders() ?? [])]
  }

  async update(): Promise<void> {
    const project = await this.#currentProject()
    if (!project) return
    const inputs = this.#currentInputs()
    const { extension } = project.target
    const destination = planOutputs({ paths: this.#paths, inputs, output: this.#flags.outputFile, extension })
    const stale = inputs.filter(({ file }) => this.#sources.get(file)?.changed() ?? true)
    if (stale.length === 0) return

    const outputs = await this.#compile(stale, project, destination)
    // Only now is it known which files the documents read.
    const written = this.#write(outputs, destination)
    const failed = stale.length - written.length
    const files = written.filter((path) => path !== STREAM)
    const what = files.length === 1 ? shortPath(files[0] as string) : counted(files.length, 'file')
    if (files.length > 0 || (failed > 0 && stale.length > 1)) {
      this.#messages.summary(`Wrote ${what}${failed > 0 ? `; ${failed} failed` : ''}.`)
    }
  }

  async #currentProject(): Promise<Project | undefined> {
    if (this.#projectSources?.changed() === false) return this.#project
    const sources = new Sources()
    this.#projectSources = sources
    this.#project = undefined
    this.#sources.clear()
    const watch = (path: string) => this.#note(sources, path, false)
    this.#project = await openProject(this.#flags, { onMessage: this.#messages.report, watch })
    return this.#project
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
    for (const file of this.#sources.keys()) if (!files.has(file)) this.#sources.delete(file)
    return inputs
  }

  async #compile(inputs: Input[], project: Project, destination: Destination): Promise<Map<string, string>> {
    const outputs = new Map<string, string>()
    const pages = new LinkedPages(project.compiler.settings)
    for (const [index, input] of inputs.entries()) {
      this.#messages.progress(index, inputs.length, shortPath(input.file))
      const sources = new Sources()
      this.#sources.set(input.file, sources)
      const watch = (path: string, linked: boolean) => this.#note(sources, path, linked)
      watch(input.file, false)
      try {
        const task = { project, flags: this.#flags, destination, pages, watch }
        outputs.set(input.file, await compile(input, await readInput(input), task))
      } catch (error) {
        this.#messages.failure(error)
      }
    }
    this.#messages.endProgress()
    return outputs
  }

  #note(sources: Sources, path: string, linked: boolean): void {
    if (sources.add(path, linked)) this.#messages.debug(`Looking at ${shortPath(path)}`)
  }

  #write(outputs: Map<string, string>, destination: Destination): string[] {
    const all = [this.#projectSources, ...this.#sources.values()]
    // A document may link to the output of another, but to nothing else that is written.
    const isOutput = (path: string) => path.endsWith(`.${this.#project?.target.extension}`)
    const read = new Set(all.flatMap((sources) => sources?.read(isOutput) ?? []))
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
