import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { PluginOptions } from '@mau-js/compiler/internal/host'
import type { NextConfig } from 'next'
import type { Asset, Compiler } from 'webpack'
import { importUnseen } from '../unseen.ts'
import type { Site } from './host.ts'
import { hasTurbopackRules, versionOfNext } from './version.ts'

export type { NodeProps } from 'unplugin-mau'

/** Gives `mau.config.ts` its types. */
export const defineConfig: typeof import('unplugin-mau').defineConfig = (options) => options

/** In Next.js a component is always React's. */
export type NextOptions = Omit<PluginOptions, 'framework'>

type ConfigFunction<Result> = (phase: string, context: { defaultConfig: NextConfig }) => Result
type Rules = NonNullable<NonNullable<NextConfig['turbopack']>['rules']>

const LOADER = fileURLToPath(new URL('./next-loader.js', import.meta.url))
const { version } = createRequire(import.meta.url)('../package.json')
const BUNDLERS_OWN = /[?&](?:raw|url)\b/
const BOUNDARY = /^\?mau-client=/
const STYLESHEET = /^\?mau-stylesheet=/
const LIVE = /[?&]live=/

/** Lets a Next.js app import `.mau` files, under Turbopack and under webpack. */
export function withMau(config?: NextConfig, options?: NextOptions): NextConfig
export function withMau(
  config: ConfigFunction<NextConfig | Promise<NextConfig>> | Promise<NextConfig>,
  options?: NextOptions,
): ConfigFunction<Promise<NextConfig>>
export function withMau(
  config: NextConfig | Promise<NextConfig> | ConfigFunction<NextConfig | Promise<NextConfig>> = {},
  options: NextOptions = {},
): NextConfig | ConfigFunction<Promise<NextConfig>> {
  void importUnseen('@mau-js/compiler/internal/host').checkOptions(options)
  checkPlain(options, [])
  if (typeof config !== 'function' && !(config instanceof Promise)) return extended(config, options)
  return async (...given) => extended(await (typeof config === 'function' ? config(...given) : config), options)
}

function extended(config: NextConfig, options: NextOptions): NextConfig {
  const { basePath = '', assetPrefix, turbopack, webpack } = config
  // Through JSON, since Turbopack refuses an option that is undefined.
  const loaderWith = (site: Site) => ({ loader: LOADER, options: JSON.parse(JSON.stringify(site)) })
  const loaders = [loaderWith({ options, basePath, version })]
  const ours: Rules = {
    '*.mau': [
      { condition: { query: LIVE }, loaders, as: '*.tsx' },
      {
        condition: { not: { any: [{ query: LIVE }, { query: BUNDLERS_OWN }, { query: /mau-asset/ }] } },
        loaders,
        as: '*.js',
      },
    ],
    'client-boundary.js': { condition: { query: BOUNDARY }, loaders },
    'stylesheet.js': { condition: { query: STYLESHEET }, loaders, as: '*.css' },
    '*.css': { condition: { query: STYLESHEET }, type: 'asset' },
    '*': { condition: { query: '?mau-asset' }, type: 'asset' },
  }
  const rules = { ...ours, ...turbopack?.rules }
  for (const glob of Object.keys(ours)) rules[glob] = [ours[glob] ?? [], turbopack?.rules?.[glob] ?? []].flat()

  return {
    ...config,
    ...(suitsTurbopack() && { turbopack: { ...turbopack, rules } }),
    webpack(given, context) {
      const { isServer, dev, nextRuntime } = context
      // The way from where this compiler writes its files to the folder that is served.
      const up = !isServer ? '' : dev || nextRuntime === 'edge' ? '../' : '../../'
      const assets = { folder: `${up}static/media/`, url: `${assetPrefix || basePath}/_next/static/media/` }
      const use = [loaderWith({ options, basePath, version, assets })]
      given.module.rules.push(
        { test: /\.mau$/, resourceQuery: { not: [BUNDLERS_OWN] }, enforce: 'pre', use },
        { test: /client-boundary\.js$/, resourceQuery: BOUNDARY, enforce: 'pre', use },
      )
      given.plugins.push(tellBoundariesApart, keepLinkedStylesheets)
      return webpack ? webpack(given, context) : given
    },
  }
}

/** An older Next.js would warn of each of our rules, also under webpack, and then fail on the first document. */
function suitsTurbopack(): boolean {
  const next = versionOfNext()
  if (hasTurbopackRules(next)) return true
  if (!process.env.TURBOPACK) return false
  const fix = next?.startsWith('16.') ? 'run it with --webpack' : 'run it without --turbopack'
  throw new Error(`Under Turbopack, Mau needs Next.js 16.2 or later, and this is ${next}. Upgrade it, or ${fix}.`)
}

/** Next.js knows a client component by its path in some places, and by its path and query in others. */
function tellBoundariesApart(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap('mau', (factory) => {
    factory.hooks.afterResolve.tap('mau', ({ createData }) => {
      const found = createData.resourceResolveData
      if (found?.query && BOUNDARY.test(found.query))
        createData.resourceResolveData = { ...found, path: found.path + found.query, query: '' }
    })
  })
}

/** Next.js minifies every stylesheet in the output, even one that is marked as done. So ours step out meanwhile. */
function keepLinkedStylesheets(compiler: Compiler): void {
  const { PROCESS_ASSETS_STAGE_OPTIMIZE: before, PROCESS_ASSETS_STAGE_SUMMARIZE: after } = compiler.webpack.Compilation
  compiler.hooks.thisCompilation.tap('mau', (compilation) => {
    let linked: Asset[] = []
    compilation.hooks.processAssets.tap({ name: 'mau', stage: before }, () => {
      linked = compilation.getAssets().filter(({ name, info }) => info.minimized && /\/media\/[^/]+\.css$/i.test(name))
      for (const { name } of linked) compilation.deleteAsset(name)
    })
    compilation.hooks.processAssets.tap({ name: 'mau', stage: after }, () => {
      for (const { name, source, info } of linked) compilation.emitAsset(name, source, info)
    })
  })
}

/** Loaders run in other processes, and get their options as JSON. */
function checkPlain(value: unknown, path: string[]): void {
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return
  if (!Array.isArray(value) && ![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    const name = path.join('.')
    throw new TypeError(
      `Next.js passes only plain data to Mau, and "${name}" is not. Put that option in mau.config.js.`,
    )
  }
  for (const [key, held] of Object.entries(value)) checkPlain(held, [...path, key])
}

const required = Object.assign(withMau, { withMau })

// The last name is what `require` returns.
export { required as 'module.exports', withMau as default }
