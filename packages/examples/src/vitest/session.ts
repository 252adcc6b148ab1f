import { createHash } from 'node:crypto'
import { dirname, relative, resolve } from 'node:path'
import { createProject, type ProjectOptions } from '@mau-js/compiler'
import { MauError } from '@mau-js/core'
import { escapePath } from 'tinyglobby'
import type { Reporter, TestModule, TestProject } from 'vitest/node'
import examples from '../index.ts'
import { UPDATES, type Update } from './check.ts'
import { Documents } from './documents.ts'
import type { Instrumented } from './instrument.ts'
import type { Loaded } from './mapped-code.ts'
import { failure, type Suite, suiteOf, type TestedExample } from './suite.ts'
import { idOf, testFileOf } from './test-file.ts'
import { save } from './update.ts'

export interface VitestOptions extends Omit<ProjectOptions, 'include' | 'exclude'> {
  /** Globs from Vitest's root. Default: every `.mau` file. */
  include?: string | string[]
  exclude?: string | string[]
}

/** The part of a plugin's context that loading needs. */
export interface Loading {
  addWatchFile(file: string): void
  resolve(specifier: string, importer: string): Promise<{ id: string; external?: unknown } | null>
}

interface ExampleModule {
  suite: Suite
  example: TestedExample
  instrumented: Instrumented
}

/** The documents of one project of Vitest. */
export class Session {
  readonly #testFiles = new Set<string>()
  readonly #suites = new Map<string, Suite>()
  readonly #modules = new Map<string, ExampleModule>()
  readonly #tests: TestProject
  readonly #documents: Documents
  readonly #options: ProjectOptions

  static async start(tests: TestProject, { include = '**/*.mau', exclude = [], ...given }: VitestOptions) {
    const { root } = tests.config
    // With the plugin at hand, `[@output]` is known also where the config does not list it.
    const options = {
      ...given,
      root: resolve(root, given.root ?? '.'),
      plugins: [examples(), ...(given.plugins ?? [])],
    }
    const globs = { root, include: [include].flat(), exclude: [exclude, tests.config.exclude].flat() }
    const documents = new Documents(await createProject(options), globs)
    const session = new Session(tests, documents, options)
    await session.#adopt(await documents.all()).catch((error) => {
      throw error instanceof MauError ? failure(error.errors) : error
    })
    return session
  }

  private constructor(tests: TestProject, documents: Documents, options: ProjectOptions) {
    this.#tests = tests
    this.#documents = documents
    this.#options = options
    tests.vitest.config.reporters.push({ onTestRunEnd: (modules) => this.#update(modules) } satisfies Reporter)
    if (!tests.vitest.config.watch) return
    const { watcher } = tests.vitest.vite
    const look = async (file: string) => {
      const others = documents.using(file.replaceAll('\\', '/')).filter((user) => !this.#testFiles.has(user))
      // Vitest looks for new test files only among those that are created.
      for (const added of others.length > 0 ? await this.#adopt(others) : []) watcher.emit('add', added)
    }
    const report = (error: unknown) => tests.vitest.logger.error(String(error))
    for (const event of ['add', 'change'] as const) watcher.on(event, (file: string) => look(file).catch(report))
  }

  isTestFile(id: string): boolean {
    return this.#testFiles.has(id)
  }

  isExample(id: string): boolean {
    return this.#modules.has(id)
  }

  /** What a relative import in an example means: another of its `@filename`s, or a path from where its own would be. */
  relativeImport(specifier: string, importer: string): string | undefined {
    const { example, instrumented } = this.#modules.get(importer) ?? {}
    if (!example || !instrumented || !specifier.startsWith('.')) return undefined
    const path = resolve(dirname(instrumented.module.path), specifier)
    const stem = (file: string) => file.replace(/(?:[\\/]index)?\.[cm]?[jt]sx?$/, '')
    const named = example.modules.find(({ module }) => module.isNamed && stem(module.path) === stem(path))
    if (named) return idOf(example, named)
    return instrumented.module.isNamed ? path : undefined
  }

  async load(id: string, context: Loading): Promise<Loaded | undefined> {
    const known = this.#modules.get(id)
    if (known) {
      for (const file of known.suite.dependencies) context.addWatchFile(file)
      return known.instrumented.code?.finish(known.suite.sources)
    }
    if (!this.#testFiles.has(id)) return undefined

    const parsed = await this.#documents.parse(id)
    for (const file of parsed.dependencies) if (resolve(file) !== resolve(id)) context.addWatchFile(file)
    const suite = suiteOf(id, createHash('sha256').update(id).digest('hex').slice(0, 12), parsed)
    this.#suites.set(id, suite)
    const related = new Set<string>()
    for (const example of suite.examples) {
      for (const instrumented of example.modules)
        this.#modules.set(idOf(example, instrumented), { suite, example, instrumented })
      for (const instrumented of example.modules) {
        for (const specifier of instrumented.imports) {
          const found = await context.resolve(specifier, idOf(example, instrumented)).catch(() => null)
          if (found && !found.external && !/[\0?]|\/node_modules\//.test(found.id)) related.add(found.id)
        }
      }
    }
    return testFileOf(suite, [...related])
  }

  /** Makes test files of those that have tests. A glob would have Vitest start a worker for every page. */
  async #adopt(files: string[]): Promise<string[]> {
    const { config } = this.#tests
    const added = (await this.#documents.withTests(files)).filter((file) => !this.#testFiles.has(file))
    for (const file of added) this.#testFiles.add(file)
    const paths = added.map((file) => relative(config.dir || config.root, file).replaceAll('\\', '/'))
    config.include = [...config.include, ...paths.map((path) => escapePath(path))]
    return added
  }

  /** Files are written last, since failures are shown with the lines that were run. */
  async #update(modules: readonly TestModule[]): Promise<void> {
    const updates = modules.flatMap((module) => {
      const suite = module.project === this.#tests && this.#suites.get(module.moduleId)
      if (!suite) return []
      const asked = [...module.children.allTests()].flatMap((test): Update[] => Reflect.get(test.meta(), UPDATES) ?? [])
      return asked.map((update): [Suite, Update] => [suite, update])
    })
    if (updates.length === 0) return
    const { written, refused } = await save(updates, this.#documents, this.#options)
    const { logger, config } = this.#tests.vitest
    for (const [file, count] of written)
      logger.log(`Updated ${count} ${count === 1 ? 'value' : 'values'} in ${relative(config.root, file)}.`)
    for (const [file, why] of refused) logger.error(`${relative(config.root, file)} was not updated. ${why}`)
    if (refused.size > 0) process.exitCode = 1
  }
}
