import { isAbsolute } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Diagnostic } from '@mau-js/core'
import type { RemoteConsole } from 'vscode-languageserver'
import { resolveImport } from '../workspace/aliases.ts'
import type { Workspace } from '../workspace/workspace.ts'
import { type Finding, findingsOf } from './findings.ts'

const CONFIG = /mau\.config\.|[jt]sconfig[\w.]*\.json$/

/** What was found when one open file was last checked. */
interface Check {
  /** By the file that each is shown in. */
  findings: Map<string, Finding[]>
  dependencies: Set<string>
  /** Whether the index still gives the answers that it gave. */
  holds?(): Promise<boolean>
}

type Publish = (uri: string, diagnostics: Finding['shown'][]) => void

/** Checks the open documents as they change, and publishes what is found in them and in what they include. */
export class Diagnostics {
  readonly #workspace: Workspace
  readonly #console: RemoteConsole
  readonly #send: Publish
  readonly #checks = new Map<string, Check>()
  readonly #edited = new Set<string>()
  readonly #due = new Set<string>()
  /** Those that asked the index, and are checked again if an answer has changed. */
  readonly #unsure = new Set<string>()
  #onlyTyped = true
  #running: Promise<void> | undefined

  constructor(workspace: Workspace, console: RemoteConsole, send: Publish) {
    this.#workspace = workspace
    this.#console = console
    this.#send = send
  }

  edited(file: string, isTyped = false): void {
    this.#onlyTyped &&= isTyped && this.#checks.has(file)
    this.#edited.add(file)
    this.#running ??= this.#run()
  }

  changedOnDisk(files: string[]): void {
    const matters = (file: string) =>
      file.endsWith('.mau') || CONFIG.test(file) || [...this.#checks.values()].some((check) => dependsOn(check, file))
    for (const file of files.filter(matters)) {
      // A new config may move the root of any document.
      if (CONFIG.test(file)) this.checkAll()
      this.edited(file)
    }
  }

  checkAll(): void {
    for (const file of this.#workspace.paths.open.keys()) this.edited(file)
  }

  closed(file: string): void {
    const shownIn = [...(this.#checks.get(file)?.findings.keys() ?? [])]
    this.#checks.delete(file)
    for (const other of new Set([file, ...shownIn])) this.#publish(other)
    // Its unsaved text is gone.
    this.edited(file)
  }

  /** For the text as it is now. */
  async of(file: string): Promise<Finding[]> {
    await this.#running
    return this.#findingsIn(file)
  }

  async #run(): Promise<void> {
    const { paths, projects, includes } = this.#workspace
    while (this.#edited.size + this.#due.size + this.#unsure.size > 0) {
      // The keystrokes that have come in meanwhile are checked as one.
      await nextTurn()
      try {
        projects.expectChanges(this.#onlyTyped)
        this.#onlyTyped = true
        for (const file of this.#edited) {
          this.#edited.delete(file)
          this.#due.delete(file)
          const waiting = [file, ...this.#due]
          for (const [other, check] of this.#checks) {
            if (dependsOn(check, file)) waiting.push(other)
            else if (check.holds) this.#unsure.add(other)
          }
          this.#due.clear()
          for (const other of [...waiting, ...(await includes.update(file))]) this.#due.add(other)
        }
        const [file = ''] = [...this.#due, ...this.#unsure]
        this.#unsure.delete(file)
        const isDue = this.#due.delete(file) || !(await this.#checks.get(file)?.holds?.())
        if (isDue && paths.open.has(file)) await this.#check(file)
      } catch (error) {
        this.#console.error(error instanceof Error ? String(error.stack) : String(error))
      }
    }
    this.#running = undefined
  }

  async #check(file: string): Promise<void> {
    const workspace = this.#workspace
    const document = await workspace.documentOf(file)
    const { project, diagnostics: ofConfig, configFiles } = await workspace.projects.of(document)
    const { diagnostics, dependencies } = await project.open(document, (page) => page.render(), { resolveImport })
    // The places would be those of an older text.
    if (this.#edited.has(file) || !workspace.paths.open.has(file)) return

    // Of a document that only includes this file, the rest is not our business.
    const concerns = (one: Diagnostic) => document === file || [one, ...one.includedFrom].some((at) => at.file === file)
    const isElsewhere = (one: Diagnostic) => !isAbsolute(one.file) || !/\.mau$/.test(one.file)
    const all = [...ofConfig, ...diagnostics.filter((one) => concerns(one) || isElsewhere(one))]
    const shown = all.filter(({ code }) => workspace.projects.trusted || code !== 'missing-library')
    const findings = findingsOf(shown, file, workspace.paths)
    const before = this.#checks.get(file)?.findings.keys() ?? []
    const holds = async () => {
      const { index } = (await workspace.projects.of(document)).context
      index.expectEdits()
      const asked = [...dependencies.answers].filter(([[what]]) => what === 'symbols')
      return (await Promise.all(asked.map((answer) => index.holds(answer, dependencies)))).every(Boolean)
    }
    this.#checks.set(file, {
      ...(dependencies.usesIndex && { holds }),
      findings,
      dependencies: new Set([...dependencies.paths, ...dependencies.folders, ...configFiles]),
    })
    for (const other of new Set([file, ...findings.keys(), ...before])) this.#publish(other)
  }

  /** An open file has its own check. Any other shows what the checks of the open ones found in it, each once. */
  #findingsIn(file: string): Finding[] {
    const checks = this.#checks.has(file) ? [this.#checks.get(file)] : [...this.#checks.values()]
    const all = checks.flatMap((check) => check?.findings.get(file) ?? [])
    return [...new Map(all.map((one) => [JSON.stringify([one.shown.range, one.shown.message]), one])).values()]
  }

  #publish(file: string): void {
    const diagnostics = this.#findingsIn(file).map(({ shown }) => shown)
    this.#send(this.#workspace.paths.uriOf(file), diagnostics)
  }
}

/** A folder among the dependencies stands for all that is in it. */
function dependsOn({ dependencies }: Check, file: string): boolean {
  for (let path = file; path !== ''; path = path.replace(/[\\/]?[^\\/]*$/, '')) if (dependencies.has(path)) return true
  return false
}
