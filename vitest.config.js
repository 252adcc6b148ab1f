import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.js', 'test/**/*.test.js'],
    exclude: ['**/node_modules/**', 'test/.scratch/**'],
    // The built packages are tested as Node loads them, not as Vitest would transform them.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    env: { ASTRO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1', TURBO_TELEMETRY_DISABLED: '1' },
    globalSetup: 'test/astro/newer-node.js',
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 25 } },
  },
})
