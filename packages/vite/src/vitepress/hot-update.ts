import type { HmrContext, ViteDevServer } from 'vite'

/**
 * Tells one of VitePress's plugins of an edit to a page that is not on the disk, which the watcher never sees.
 * It gives false if the plugin has no such hook.
 */
export async function tellOfEdit(plugin: string, server: ViteDevServer, file: string, text = ''): Promise<boolean> {
  const { handleHotUpdate } = server.config.plugins.find(({ name }) => name === plugin) ?? {}
  const change: HmrContext = { file, server, read: () => text, modules: [], timestamp: Date.now() }
  if (typeof handleHotUpdate !== 'function') return false
  await Reflect.apply(handleHotUpdate, undefined, [change])
  return true
}
