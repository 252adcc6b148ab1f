import examples from '@mau-js/examples/vitest'
import { defineConfig } from 'vitest/config'

const project = (name, include, globalSetup) => ({ extends: true, test: { name, include: [include], globalSetup } })

export default defineConfig({
  test: {
    // A project's set-up installs what its tests import, and runs only when one of them does.
    projects: [
      project('packages', 'packages/*/test/**/*.test.js', 'test/libraries/setup.js'),
      project('integration', 'test/**/*.test.js', 'test/tools/setup.js'),
      { extends: true, plugins: [examples({ include: 'docs/*.mau' })], test: { name: 'manual', include: [] } },
    ],
    tags: [
      { name: 'heavy', description: 'Left out of the unit tests: it needs a browser or another program, or is slow.' },
    ],
    exclude: ['**/node_modules/**', 'test/.scratch/**'],
    // The built packages are tested as Node loads them, not as Vitest would transform them.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    env: { ASTRO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1', TURBO_TELEMETRY_DISABLED: '1' },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 25 } },
  },
})
