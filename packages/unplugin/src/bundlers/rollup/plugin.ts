import { type Host, isLivePath, type PluginOptions, Project, requestOf, splitId } from '@mau-js/compiler/internal/host'
import type { UnpluginOptions } from 'unplugin'
import { idPatterns, LIVE_ID } from '../../ids.ts'
import { Warnings } from '../diagnostics.ts'
import { ASSET_ID, declareEmittedAsset, emitAsset, fileOfAsset } from './assets.ts'
import type { Context } from './context.ts'
import { logOf, moduleOf, resolverOf } from './module.ts'
import { BuildWatcher } from './watcher.ts'

/** For Rollup and Rolldown. unplugin passes the bundler's own context to the hooks, and types that as less. */
export function rollupPlugin(options: PluginOptions, host?: Partial<Host>): UnpluginOptions {
  const warnings = new Warnings()
  const watcher = new BuildWatcher()
  const patterns = idPatterns(options)
  let project: Project | undefined

  /** Rollup and Rolldown take a query to be part of the file's name. */
  async function resolve(context: Context, id: string, importer: string | undefined) {
    if (ASSET_ID.test(id)) return `\0${id}`
    const [path, query] = splitId(id)
    if (isLivePath(id)) return id
    if (query === '' || !requestOf(id) || !patterns.some((pattern) => pattern.test(id))) return undefined
    const resolved = await context.resolve(path, importer, { skipSelf: true })
    return resolved && !resolved.external ? resolved.id + query : undefined
  }

  async function load(context: Context, id: string) {
    if (ASSET_ID.test(id)) return `export default import.meta.ROLLUP_FILE_URL_${emitAsset(context, fileOfAsset(id))}`
    const request = requestOf(id)
    const result = request && (await project?.compile(request, { resolveImport: resolverOf(context) }))
    if (!result) {
      // An edit to the config may make the file ours.
      if (request) for (const path of project?.configFiles ?? []) context.addWatchFile(path)
      return undefined
    }
    if (project) watcher.watch(context, result, project)
    for (const warning of warnings.newAmong(result.diagnostics, project?.failOnWarning === true))
      context.warn(logOf([warning]))
    return moduleOf(result, request, context)
  }

  return {
    name: 'mau',
    buildStart() {
      const watching = (this as unknown as Context).meta.watchMode
      if (project?.host.watching !== watching)
        project = new Project(options, { root: process.cwd(), watching, declareAsset: declareEmittedAsset, ...host })
      project.expectChanges()
      warnings.forget()
    },
    resolveId: {
      filter: { id: new RegExp(`\\?|${LIVE_ID.source}|${ASSET_ID.source}`) },
      handler(id, importer) {
        return resolve(this as unknown as Context, id, importer)
      },
    },
    load: {
      filter: { id: [...patterns, ASSET_ID] },
      handler(id) {
        return load(this as unknown as Context, id)
      },
    },
    buildEnd() {
      const failure = warnings.takeFailure()
      if (failure) (this as unknown as Context).error(failure)
    },
    ...{ closeWatcher: () => watcher.close() },
  }
}
