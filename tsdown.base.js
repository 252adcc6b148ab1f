import { resolve } from 'node:path'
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

/**
 * Each file costs half a millisecond to import, and left alone a package splits into dozens. This makes a chunk for
 * each set of these entries that modules are needed by, and leaves the rest to be split as usual.
 */
export function fewChunks(entries) {
  const needs = new Map()
  function neededBy(name, graph) {
    if (needs.has(name)) return needs.get(name)
    const ids = new Set(entries[name].flatMap((entry) => graph.getModuleInfo(resolve(entry))?.importedIds ?? []))
    for (const id of ids) for (const imported of graph.getModuleInfo(id)?.importedIds ?? []) ids.add(imported)
    needs.set(name, ids)
    return ids
  }
  const name = (id, graph) =>
    Object.keys(entries)
      .filter((entry) => neededBy(entry, graph).has(id))
      .join('-') || null
  return {
    inputOptions: { preserveEntrySignatures: 'allow-extension' },
    outputOptions: { codeSplitting: { includeDependenciesRecursively: false, groups: [{ name }] } },
  }
}
