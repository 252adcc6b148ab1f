import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import type { MauProject, ParseResult } from '@mau-js/compiler'
import { walk } from '@mau-js/core'
import picomatch from 'picomatch'
import { glob } from 'tinyglobby'
import { hasTag } from '../example/gather.ts'

export interface Globs {
  root: string
  include: string[]
  exclude: string[]
}

/** The documents that the globs name, and which of them are test files. */
export class Documents {
  /** By document, the files that it was made from. */
  readonly #dependencies = new Map<string, string[]>()
  readonly #project: MauProject
  readonly #globs: Globs
  readonly #matches: (path: string) => boolean

  constructor(project: MauProject, globs: Globs) {
    this.#project = project
    this.#globs = globs
    this.#matches = picomatch(globs.include, { ignore: globs.exclude })
  }

  /** The documents that a change to this file bears on. */
  using(file: string): string[] {
    const users = [...this.#dependencies].filter(([, paths]) => paths.includes(file)).map(([document]) => document)
    return this.#matches(relative(this.#globs.root, file).replaceAll('\\', '/'))
      ? [...new Set([file, ...users])]
      : users
  }

  async all(): Promise<string[]> {
    const { root, include, exclude } = this.#globs
    return (await glob(include, { cwd: root, ignore: exclude, absolute: true, expandDirectories: false })).sort()
  }

  async parse(file: string): Promise<ParseResult> {
    const parsed = await this.#project.parse(file)
    this.#dependencies.set(
      file,
      parsed.dependencies.map((path) => path.replaceAll('\\', '/')),
    )
    return parsed
  }

  /** A document with errors is a test file if it may have tests, unless it is only a part of another. */
  async withTests(files: string[]): Promise<string[]> {
    if ((await this.#project.options()).safe) return []
    const [whole, broken]: [string[], string[]] = [[], []]
    for (const file of files) {
      const { document, diagnostics } = await this.parse(file)
      let hasTests = false
      if (document)
        walk(document.tree, (node) => {
          hasTests ||= node.type === 'source' && hasTag(node, 'test')
          return !hasTests && node.type !== 'paragraph' && node.type !== 'source'
        })
      const hasErrors = diagnostics.some(({ severity }) => severity === 'error')
      if (hasErrors && (hasTests || mentionsTest(file))) broken.push(file)
      else if (hasTests) whole.push(file)
    }
    return [...whole, ...broken.filter((file) => this.using(file).every((user) => user === file))]
  }
}

function mentionsTest(file: string): boolean {
  try {
    return /#test\b/.test(readFileSync(file, 'latin1'))
  } catch {
    return false
  }
}
