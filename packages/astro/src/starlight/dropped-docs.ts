import { existsSync, readdirSync } from 'node:fs'
import type { AstroConfig, AstroIntegrationLogger } from 'astro'

/** Without the plugin, Starlight's loader passes over a Mau page in silence. */
export function warnOfDroppedDocs({ integrations, srcDir }: AstroConfig, logger: AstroIntegrationLogger): void {
  const docs = new URL('content/docs/', srcDir)
  if (!integrations.some(({ name }) => name === '@astrojs/starlight') || !existsSync(docs)) return
  const page = readdirSync(docs, { recursive: true, encoding: 'utf8' }).find((path) => path.endsWith('.mau'))
  const hint = 'Import mau from "astro-mau/starlight", and add it with starlight({ plugins: [mau()] }).'
  if (page) logger.warn(`Starlight's docsLoader() does not load "${page}" or any other Mau page. ${hint}`)
}
