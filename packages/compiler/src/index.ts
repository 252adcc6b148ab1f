import { resolve } from 'node:path'
import { realPath } from '@mau-js/core/internal/files'
import { checkOptions, type PluginOptions } from './config/options.ts'
import { Project } from './project.ts'
import { requestOf } from './request.ts'
import type { CompileResult } from './result.ts'

export { type Rewrite, rewriteFile } from './rewrite/rewrite-file.ts'
export type { CompileResult }

export type ProjectOptions = PluginOptions

export interface MauProject {
  /**
   * The module of a document. The path may end in a query, such as `?meta`, as in an import. What has not changed on
   * the disk is not compiled again.
   */
  compile(path: string): Promise<CompileResult>
}

/** The documents under a root, with its config. It takes the options of the plugins. */
export async function createProject(options: ProjectOptions = {}): Promise<MauProject> {
  checkOptions(options)
  const project = new Project(options, { root: process.cwd(), watching: true })
  return {
    async compile(path) {
      const request = requestOf(resolve(options.root ?? '.', path))
      project.expectChanges()
      // The root is known by its real path, as bundlers know each module.
      const result = request && (await project.compile({ ...request, file: realPath(request.file) ?? request.file }))
      if (!result)
        throw new TypeError(`"${path}" is not a document of this project. See the options "include" and "exclude".`)
      // The project remembers its own, which the caller must not be able to change.
      return structuredClone(result)
    },
  }
}
