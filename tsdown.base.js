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

/** A plugin has a copy of the stylesheet, since an app that installs only the plugin may not see the core. */
export function plugin(entry, overrides = {}) {
  return library(entry, { copy: '../core/dist/style.css', ...overrides })
}
