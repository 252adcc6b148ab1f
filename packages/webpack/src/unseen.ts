import { createRequire } from 'node:module'

interface Modules {
  '@mau-js/compiler/internal/host': typeof import('@mau-js/compiler/internal/host')
  'unplugin-mau/internal/webpack': typeof import('unplugin-mau/internal/webpack')
}

/**
 * webpack's cache reads all that a loader or Next.js's config imports, and warns of each import that it cannot follow.
 * It does not see these, and need not: documents stay out of that cache.
 */
export function importUnseen<Name extends keyof Modules>(name: Name): Modules[Name] {
  return requireUnseen(name)
}

/** The same for a file of this package, whose type the caller knows. */
export const requireUnseen = createRequire(import.meta.url)
