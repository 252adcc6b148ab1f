import { existsSync, readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { nodeTypeOfTemplate } from '@mau-js/core/internal/files'
import { Dependencies } from '../dependencies.ts'
import type { ResolvedConfig } from './resolve.ts'

/** What the template folders hold at one moment. */
export class TemplateFolders {
  readonly folders: string[]
  readonly #files: { path: string; nodeType: string | undefined }[]
  readonly #contents = new Dependencies()

  constructor({ root, core }: ResolvedConfig) {
    const ofTargets = Object.values(core.targets ?? {}).flatMap(({ templates }) => templates ?? [])
    this.folders = [...(core.templates?.paths ?? []), ...ofTargets].map((folder) => resolve(root, folder))
    this.#files = this.#list()
    for (const { path } of this.#files) this.#contents.add(path)
  }

  get files(): string[] {
    return this.#files.map(({ path }) => path)
  }

  /** As data, for a key. */
  get state(): unknown {
    return [this.folders.map((folder) => existsSync(folder)), this.#contents.toStored()]
  }

  /** A template is compiled once and kept, so a page depends on the file as it was then, not as it is now. */
  addTo(dependencies: Dependencies, template: string): void {
    dependencies.addAsIn(this.#contents, template)
  }

  changed(): boolean {
    const now = this.#list()
    const same = now.length === this.#files.length && now.every(({ path }) => this.#contents.wasRead(path))
    return !same || this.#contents.changed()
  }

  /** The names of the templates that could render nodes of these types. While they stay, a new file changes nothing. */
  namesFor(nodeTypes: readonly string[]): string {
    const relevant = this.#files.filter(({ nodeType }) => nodeType === undefined || nodeTypes.includes(nodeType))
    return relevant.map(({ path }) => path).join('\0')
  }

  #list() {
    return this.folders.flatMap((folder) =>
      filesIn(folder).map((name) => ({ path: join(folder, name), nodeType: nodeTypeOfTemplate(name) })),
    )
  }
}

function filesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    // Editors keep their swap and backup files beside the real ones.
    return names.filter((name) => /\.\w+$/.test(name) && !/(?:^|[\\/])\./.test(name)).sort()
  } catch {
    return []
  }
}
