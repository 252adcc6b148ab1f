import { isLivePath, type PluginOptions, type Project } from '@mau-js/compiler/internal/host'
import type { Plugin, ResolvedConfig } from 'vite'
import { recognise } from '../../hosts/recognise.ts'
import { idPatterns, LIVE_ID } from '../../ids.ts'
import { ASSET_ID } from '../rollup/assets.ts'
import type { Context } from '../rollup/context.ts'
import { VITE_CLIENT } from './alt-click.ts'
import { dropBaseMarker } from './assets.ts'
import type { Integration } from './integration.ts'
import { guarded } from './live-guard.ts'
import { optimizeDepsFor } from './prebundling.ts'
import { Session, type ViteContext } from './session.ts'
import { modulesToUpdate } from './vite-5.ts'

type Transform = Extract<Plugin['transform'], { handler: unknown }>

export interface PluginApi {
  /** Of the server or the build that was set up last. */
  project(): Project | undefined
}

export function vitePlugin(
  options: PluginOptions,
  integration?: Integration,
): Omit<Plugin, 'api'> & { api: PluginApi } {
  // One plugin may be given to a server and to builds, and a restart makes the new server before it closes the old.
  const sessions = new WeakMap<ResolvedConfig, Session>()
  let latest: Session | undefined
  const sessionOf = ({ environment }: { environment?: { getTopLevelConfig?(): ResolvedConfig } }) => {
    const config = environment?.getTopLevelConfig?.()
    return (config && sessions.get(config)) ?? latest
  }
  const loaded = { id: [...idPatterns(options), ASSET_ID] }
  // Only a server's scan needs a say in where a document is, and each call from the bundler costs.
  const resolved = { id: [LIVE_ID, ASSET_ID] }
  const transformed = { id: [/^$/] }
  const transform: Transform = {
    // A live block is guarded once its framework's plugin has compiled it.
    order: 'post',
    filter: transformed,
    handler(source, id, how) {
      const session = sessionOf(this)
      if (VITE_CLIENT.test(id)) return session?.altClick?.addTo(source)
      if (isLivePath(id) && session?.hasOpenPages)
        return { code: guarded(source, this.parse(source), !how?.ssr), map: null }
      const code = session?.integration?.standIn
      return code && id.endsWith('.mau') ? { code, map: null, moduleType: 'js' } : undefined
    },
  }

  return {
    name: 'mau',
    // Before Vite's own resolver, which would look for a live block on the disk.
    enforce: 'pre',
    api: { project: () => latest?.project },
    config() {
      return {
        // This has Vite note which exports each importer uses.
        experimental: { hmrPartialAccept: true },
        // A worker is built with plugins of its own.
        worker: { plugins: () => [vitePlugin(options, integration)] },
        // Before Vite 7 this hook has no context.
        optimizeDeps: optimizeDepsFor(this?.meta?.rolldownVersion !== undefined),
      }
    },
    async configResolved(config) {
      if (config.command === 'serve') resolved.id = [...loaded.id, LIVE_ID]
      latest = new Session(options, config, integration ?? (await recognise(config)))
      sessions.set(config, latest)
      if (latest.integration?.standIn) {
        transformed.id = loaded.id
        transform.order = null
      }
      if (latest.hasOpenPages) transformed.id = [...transformed.id, VITE_CLIENT, LIVE_ID]
    },
    configureServer(server) {
      const session = sessions.get(server.config) ?? latest
      session?.serve(server)
      session?.integration?.configureServer?.(server)
    },
    buildStart() {
      sessionOf(this)?.expectChanges()
    },
    watchChange(file) {
      const session = sessionOf(this)
      session?.expectChanges()
      session?.hmr?.fileChanged(file)
    },
    resolveId: {
      filter: resolved,
      handler(id, importer, how) {
        if (!passes(resolved, id)) return undefined
        return sessionOf(this)?.resolve(this as unknown as Context, id, importer, how)
      },
    },
    load: {
      filter: loaded,
      handler(id, how) {
        if (!passes(loaded, id)) return undefined
        return sessionOf(this)?.load(this as unknown as ViteContext, id, how?.ssr === true)
      },
    },
    transform,
    hotUpdate(change) {
      return sessionOf(this)?.hmr?.modulesToUpdate(this.environment, change)
    },
    // Only Vite 5 calls it, given the hook above.
    handleHotUpdate(change) {
      const hmr = (sessions.get(change.server.config) ?? latest)?.hmr
      return hmr && modulesToUpdate(hmr, change)
    },
    buildEnd() {
      const failure = sessionOf(this)?.warnings.takeFailure()
      if (failure) this.error(failure)
    },
    generateBundle: (_options, bundle) => dropBaseMarker(bundle),
    closeBundle() {
      if (this.environment?.name === 'client') sessionOf(this)?.hmr?.close()
    },
    closeWatcher() {
      sessionOf(this)?.watcher.close()
    },
  }
}

/** Vite applies a hook's filter only since 6.3. */
function passes(filter: { id: RegExp[] }, id: string): boolean {
  return filter.id.some((pattern) => id.search(pattern) >= 0)
}
