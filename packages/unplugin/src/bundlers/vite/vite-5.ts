// Vite 5 has one module graph where later ones have environments, and tells plugins of less.
import { withSlashes } from '@mau-js/compiler/internal/host'
import type { DevEnvironment, HmrContext, HotUpdateOptions, ModuleNode, ResolvedConfig, ViteDevServer } from 'vite'
import type { Log } from '../rollup/context.ts'
import type { Hmr } from './hmr.ts'

export function isVite5({ environments }: ResolvedConfig): boolean {
  return environments === undefined
}

/** Its server throws what it is given, so a plain object would reach SSR code as "[object Object]". */
export function asError(log: Log): Log {
  return Object.assign(new Error(log.message), log, { stack: '' })
}

/** `type` is not among what Vite 5 gives. */
export async function modulesToUpdate(hmr: Hmr, change: HmrContext, type: HotUpdateOptions['type'] = 'update') {
  const { moduleGraph, ws } = change.server
  const environment = { name: 'client', moduleGraph, hot: ws } as unknown as DevEnvironment
  const modules = await hmr.modulesToUpdate(environment, { ...change, type } as unknown as HotUpdateOptions)
  return modules as unknown as ModuleNode[] | undefined
}

/** `handleHotUpdate` hears only of edits, and `closeBundle` cannot tell which server is closing. */
export function followServer(server: ViteDevServer, hmr: Hmr): void {
  const listenerFor = (type: HotUpdateOptions['type']) => async (path: string) => {
    const change = { server, file: withSlashes(path), timestamp: Date.now(), modules: [], read: () => '' }
    try {
      for (const module of (await modulesToUpdate(hmr, change, type)) ?? []) await server.reloadModule(module)
    } catch (error) {
      server.config.logger.error(String(error))
    }
  }
  if (server.config.server.hmr !== false)
    server.watcher.on('add', listenerFor('create')).on('unlink', listenerFor('delete'))

  const { close } = server
  server.close = () => {
    hmr.close()
    return close()
  }
}
