import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { NextConfig } from 'next'
import type { PluginOptions } from 'unplugin-mau'
import { checkOptions } from 'unplugin-mau/internal/webpack'
import type { Compiler } from 'webpack'
import type { Site } from './build.ts'

export { defineConfig, type NodeProps } from 'unplugin-mau'

/** In Next.js a component is always React's. */
export type NextOptions = Omit<PluginOptions, 'framework'>

type ConfigFunction<Result> = (phase: string, context: { defaultConfig: NextConfig }) => Result
type Rules = NonNullable<NonNullable<NextConfig['turbopack']>['rules']>

const LOADER = fileURLToPath(new URL('./next-loader.js', import.meta.url))
const { version } = createRequire(import.meta.url)('../package.json')
const BUNDLERS_OWN = /[?&](?:raw|url)\b/
const BOUNDARY = /^\?mau-client=/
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
  checkOptions(options)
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
    '*': { condition: { query: '?mau-asset' }, type: 'asset' },
  }
  const rules = { ...ours, ...turbopack?.rules }
  for (const glob of Object.keys(ours)) rules[glob] = [ours[glob] ?? [], turbopack?.rules?.[glob] ?? []].flat()

  return {
    ...config,
    turbopack: { ...turbopack, rules },
    webpack(given, context) {
      const { isServer, dev, nextRuntime } = context
      // The way from where this compiler writes its files to the folder that is served.
      const up = !isServer ? '' : dev || nextRuntime === 'edge' ? '../' : '../../'
      const assets = { folder: `${up}static/media/`, address: `${assetPrefix || basePath}/_next/static/media/` }
      const use = [loaderWith({ options, basePath, version, assets })]
      given.module.rules.push(
        { test: /\.mau$/, resourceQuery: { not: [BUNDLERS_OWN] }, enforce: 'pre', use },
        { test: /client-boundary\.js$/, resourceQuery: BOUNDARY, enforce: 'pre', use },
      )
      given.plugins.push(tellBoundariesApart)
      return webpack ? webpack(given, context) : given
    },
  }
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
