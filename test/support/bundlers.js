import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { inspect, promisify } from 'node:util'
import { REPOSITORY, writeFiles } from './folder.js'
import { runScript } from './processes.js'

// Each function builds ROOT/main.js into ROOT/dist/main.mjs with one real bundler, as its users would set it up.
// It gives back the warnings as text, and rejects with all that the bundler would print when the build fails.
// The third argument is for the bundler itself: `alias`, `minify`, and the `test` of a loader's rule.

/** Rolldown warns of slow plugins, which on a busy machine is any. */
const isAboutTime = (warning) => /_TIMINGS/.test(warning)

async function vite(root, options, { alias, minify } = {}) {
  const [{ build, createLogger }, { default: mau }] = await Promise.all([import('vite'), import('vite-plugin-mau')])
  const warnings = []
  const customLogger = { ...createLogger('silent'), warn: (text) => isAboutTime(text) || warnings.push(text) }
  const output = { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' }
  const rolldownOptions = { input: join(root, 'main.js'), preserveEntrySignatures: 'strict', output }
  const config = { root, configFile: false, customLogger, resolve: { alias }, plugins: [mau(options)] }
  await build({ ...config, build: { ssr: true, minify, ssrEmitAssets: true, rolldownOptions } }).catch(
    withWarnings(warnings),
  )
  return warnings
}

function rollupLike(bundler, plugin) {
  return async (root, options, { alias } = {}) => {
    const [{ [bundler]: start }, { default: mau }] = await Promise.all([import(bundler), import(plugin)])
    const warnings = []
    const onwarn = ({ message }) => isAboutTime(message) || warnings.push(message)
    const build = async () => {
      const plugins = [
        mau({ root, ...options }),
        alias && (await import('@rollup/plugin-alias')).default({ entries: alias }),
      ]
      const bundle = await start({ input: join(root, 'main.js'), plugins, onwarn })
      await bundle.write({ dir: join(root, 'dist'), entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' })
      await bundle.close()
    }
    await build().catch(withWarnings(warnings))
    return warnings
  }
}

export function webpackConfig(root, { alias = {}, minify = false } = {}) {
  return {
    mode: 'production',
    context: root,
    entry: './main.js',
    target: 'node',
    experiments: { outputModule: true },
    resolve: { alias },
    optimization: { minimize: minify },
    output: {
      path: join(root, 'dist'),
      filename: 'main.mjs',
      publicPath: './',
      module: true,
      library: { type: 'module' },
    },
  }
}

function webpackLike(bundler, setUp) {
  return async (root, options, settings) => {
    const { default: webpack } = await import(bundler)
    const stats = await promisify(webpack)({ ...webpackConfig(root, settings), ...(await setUp(options, settings)) })
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
    if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'))
    return warnings.map(({ message }) => message)
  }
}

const asPlugin = (entry) => async (options) => ({ plugins: [(await import(entry)).default(options)] })
const asLoader = (options, { test = /\.mau$/ } = {}) => ({
  module: { rules: [{ test, loader: 'mau-loader', options }] },
})

// esbuild and Bun take aliases from tsconfig.json.
async function esbuild(root, options, { minify = false } = {}) {
  const [{ build, formatMessages }, { default: mau }] = await Promise.all([
    import('esbuild'),
    import('esbuild-plugin-mau'),
  ])
  const output = {
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    splitting: true,
    bundle: true,
    minify,
  }
  const config = { absWorkingDir: root, entryPoints: ['main.js'], logLevel: 'silent', plugins: [mau(options)] }
  const { warnings } = await build({ ...config, ...output }).catch(async ({ errors }) => {
    throw new Error((await formatMessages(errors, { kind: 'error' })).join('\n'))
  })
  return formatMessages(warnings, { kind: 'warning' })
}

async function bun(root, options = {}, { minify = false } = {}) {
  const naming = { entry: 'main.mjs', chunk: '[name]-[hash].mjs' }
  const config = JSON.stringify({ entrypoints: ['./main.js'], outdir: 'dist', splitting: true, naming, minify })
  writeFiles(root, {
    'build.js': `import mau from 'unplugin-mau/bun'\nawait Bun.build({ ...${config}, plugins: [mau(${inspect(options, { depth: null })})] })`,
  })
  const env = { ...process.env, NO_COLOR: '1', DO_NOT_TRACK: '1' }
  const { stderr } = await promisify(execFile)(join(REPOSITORY, 'node_modules/.bin/bun'), ['build.js'], {
    cwd: root,
    env,
  })
  return stderr.split(/^(?=warn: )/m).filter(Boolean)
}

const withWarnings = (warnings) => (error) => {
  throw new Error([...warnings, error.message].join('\n'), { cause: error })
}

export const BUNDLERS = {
  vite,
  rollup: rollupLike('rollup', 'rollup-plugin-mau'),
  rolldown: rollupLike('rolldown', 'unplugin-mau/rolldown'),
  'webpack plugin': webpackLike('webpack', asPlugin('mau-loader/plugin')),
  'webpack loader': webpackLike('webpack', asLoader),
  'rspack plugin': webpackLike('@rspack/core', asPlugin('unplugin-mau/rspack')),
  'rspack loader': webpackLike('@rspack/core', asLoader),
  esbuild,
  bun,
}

/** Loads a built app in Node itself, which Vitest's own `import` would transform first. */
export async function exportsOf(root, expression = 'app') {
  const script = `const app = await import(${JSON.stringify(pathToFileURL(join(root, 'dist/main.mjs')))})
    const plain = (key, value) => (Number.isNaN(value) ? 'NaN' : value?.[Symbol.toStringTag] ? { ...value } : value)
    process.stdout.write(JSON.stringify(${expression}, plain))`
  return JSON.parse((await runScript(script, root)).stdout)
}
