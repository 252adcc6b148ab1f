import type { AstroConfig } from 'astro'
import type { Locales } from '../runtime/starlight/urls.ts'
import type { StarlightConfig } from './types.ts'

/** Starlight takes its languages from its own config, or else from Astro's. */
export function localesOf({ locales, defaultLocale }: StarlightConfig, { i18n }: AstroConfig): Locales {
  if (locales) {
    const folders = Object.keys(locales).filter((key) => key !== 'root')
    const fallback = defaultLocale ?? ('root' in locales ? 'root' : folders[0])
    return { folders, fallback: fallback === 'root' ? undefined : fallback }
  }
  const all = (i18n?.locales ?? []).map((one) => (typeof one === 'string' ? { path: one, codes: [one] } : one))
  const first = all.find(({ path, codes }) => [path, ...codes].includes(i18n?.defaultLocale ?? ''))?.path
  const hasFolder = typeof i18n?.routing === 'object' && i18n.routing.prefixDefaultLocale
  const folders = all.map(({ path }) => path).filter((path) => hasFolder || path !== first)
  return { folders, fallback: hasFolder ? first : undefined }
}
