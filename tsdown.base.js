import { defineConfig } from 'tsdown'

/** How every package is built: ES modules with declarations, and every dependency left outside. */
export function library(entry, overrides = {}) {
  return defineConfig({
    entry,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    fixedExtension: false,
    dts: true,
    deps: { skipNodeModulesBundle: true },
    logLevel: 'warn',
    ...overrides,
  })
}
