import { existsSync, writeFileSync } from 'node:fs'

/**
 * Astro's server follows its list of the entries' modules only if that file is there when it starts. Without this, an
 * entry that is added or fixed during a site's first run could not be rendered.
 */
export function expectNewEntries(codegenFolder: URL): void {
  const list = new URL('../../content-modules.mjs', codegenFolder)
  if (!existsSync(list)) writeFileSync(list, 'export default new Map()\n')
}
