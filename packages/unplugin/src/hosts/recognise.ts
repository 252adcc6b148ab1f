import type { ResolvedConfig } from 'vite'
import type { Integration } from '../bundlers/vite/integration.ts'

/** The framework that this config is for, if it is one that needs no package of its own. Only its file is loaded. */
export async function recognise(config: ResolvedConfig): Promise<Integration | undefined> {
  const has = (name: string) => config.plugins.some((plugin) => plugin.name === name)
  if (has('vite-plugin-sveltekit-setup')) return (await import('./sveltekit.ts')).svelteKit(config)
  if (has('react-router:virtual-modules')) return (await import('./react-router.ts')).reactRouter(config)
  if (has('vitepress')) return (await import('./vitepress.ts')).vitePress(config)
  return undefined
}
