import { join, resolve } from 'node:path'
import { ResultCache, type Services } from '@mau-js/core/internal/compiler'
import { packageAround } from '../workshop/packages.ts'
import type { Setup } from '../workshop/setup.ts'
import { DiskStore } from './disk-store.ts'
import { HighlightPool } from './highlight-pool.ts'
import { versionOfResults } from './version.ts'

// One for each folder, so that a client and a server build, and a config that is edited, share their work.
const caches = new Map<string | false, ResultCache>()
const pool = new HighlightPool()

export function servicesFor({ root, bundler: { cache: option } }: Setup): Services {
  const usual = () => join(packageAround(root) ?? root, 'node_modules/.cache/mau')
  const folder = option !== false && resolve(root, option ?? usual())
  const cache = caches.get(folder) ?? new ResultCache(folder ? new DiskStore(folder, versionOfResults()) : undefined)
  caches.set(folder, cache)
  return { cache, highlight: pool.highlight }
}
