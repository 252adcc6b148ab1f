import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { REPOSITORY, writeFiles } from './folder.js'
import { runScript } from './processes.js'

// Each function builds ROOT/main.js into ROOT/dist/main.mjs with one real bundler, as its users would set it up.
// It gives back the warnings as text, and rejects with all that the bundler would print when the build fails.

async function vite(root, options) {
  const [{ build, createLogger }, { default: mau }] = await Promise.all([import('vite'), import('vite-plugin-mau')])
  const warnings = []
  const customLogger = { ...createLogger('silent'), warn: (text) => warnings.push(text) }
  const output = { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' }
  const rolldownOptions = { input: join(root, 'main.js'), preserveEntrySignatures: 'strict', output }
  const config = { root, configFile: false, customLogger, plugins: [mau(options)] }
  await build({ ...config, build: { ssr: true, ssrEmitAssets: true, rolldownOptions } }).catch(withWarnings(warnings))
  return warnings
}

function rollupLike(bundler, plugin) {
  return async (root, options) => {
    const [{ [bundler]: start }, { default: mau }] = await Promise.all([import(bundler), import(plugin)])
    const warnings = []
    const onwarn = ({ message }) => warnings.push(message)
    const build = async () => {
      const bundle = await start({ input: join(root, 'main.js'), plugins: [mau({ root, ...options })], onwarn })
      await bundle.write({ dir: join(root, 'dist'), entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' })
      await bundle.close()
    }
    await build().catch(withWarnings(warnings))
    return warnings
  }
}

function webpackConfig(root) {
  return {
    mode: 'production',
    context: root,
    entry: './main.js',
    target: 'node',
    experiments: { outputModule: true },
    optimization: { minimize: false },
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
  return async (root, options) => {
    const { default: webpack } = await import(bundler)
    const stats = await promisify(webpack)({ ...webpackConfig(root), ...(await setUp(options)) })
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
    if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'))
    return warnings.map(({ message }) => message)
  }
}

const asPlugin = (entry) => async (options) => ({ plugins: [(await import(entry)).default(options)] })
const asLoader = (options) => ({ module: { rules: [{ test: /\.mau$/, loader: 'mau-loader', options }] } })

async function esbuild(root, options) {
  const [{ build, formatMessages }, { default: mau }] = await Promise.all([
    import('esbuild'),
    import('esbuild-plugin-mau'),
  ])
  const output = { outdir: 'dist', outExtension: { '.js': '.mjs' }, format: 'esm', splitting: true, bundle: true }
  const config = { absWorkingDir: root, entryPoints: ['main.js'], logLevel: 'silent', plugins: [mau(options)] }
  const { warnings } = await build({ ...config, ...output }).catch(async ({ errors }) => {
    throw new Error((await formatMessages(errors, { kind: 'error' })).join('\n'))
  })
  return formatMessages(warnings, { kind: 'warning' })
}

async function bun(root, options = {}) {
  const naming = { entry: 'main.mjs', chunk: '[name]-[hash].mjs' }
  const config = JSON.stringify({ entrypoints: ['./main.js'], outdir: 'dist', splitting: true, naming })
  writeFiles(root, {
    'build.js': `import mau from 'unplugin-mau/bun'\nawait Bun.build({ ...${config}, plugins: [mau(${JSON.stringify(options)})] })`,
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
