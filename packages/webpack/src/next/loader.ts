import { createRequire } from 'node:module'
import type { Loader } from 'unplugin-mau/internal/webpack'
import { run } from '../run.ts'
import type { NextBuild, Site } from './build.ts'

// webpack's cache reads all that a loader imports, and warns of each import that it cannot follow.
const next: typeof import('./build.ts') = createRequire(import.meta.url)('./next-build.js')

const builds = new Map<string, NextBuild>()

export default function nextLoader(this: Loader, source: Buffer): void {
  const site = this.getOptions() as Site
  const key = JSON.stringify([this.rootContext, site])
  const build = builds.get(key) ?? new next.NextBuild(site)
  builds.set(key, build)
  run(build, this, source)
}

export const raw = true
