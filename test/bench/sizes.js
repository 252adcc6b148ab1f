import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { kilobytes, row } from './report.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export const title = 'Sizes'

/** The bytes in each folder that installing a package brings, peers aside. */
function installed(name, from, found = new Map()) {
  const require = createRequire(join(from, 'package.json'))
  const folder = realpathSync(
    require.resolve
      .paths('any')
      .map((path) => join(path, name))
      .find(existsSync),
  )
  if (found.has(folder)) return found
  const shipped = folder.includes('node_modules') ? folder : join(folder, 'dist')
  const files = readdirSync(shipped, { recursive: true }).filter((file) => !file.includes('node_modules'))
  found.set(
    folder,
    files
      .map((file) => statSync(join(shipped, file)))
      .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0),
  )
  for (const dependency in require(join(folder, 'package.json')).dependencies) installed(dependency, folder, found)
  return found
}

/** What a page loads before any import on first use. */
async function inBrowser(contents) {
  const options = {
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    outdir: 'out',
    write: false,
    metafile: true,
  }
  const { metafile, outputFiles } = await build({
    ...options,
    absWorkingDir: ROOT,
    stdin: { contents, resolveDir: ROOT },
    external: ['react'],
  })
  const loaded = new Set(['out/stdin.js'])
  for (const file of loaded)
    for (const { path, kind, external } of metafile.outputs[file].imports)
      if (kind === 'import-statement' && !external) loaded.add(path)
  const code = [...loaded].map((file) => outputFiles.find(({ path }) => path === join(ROOT, file)).text).join('')
  return [kilobytes(code.length), kilobytes(gzipSync(code).length), 'minified, and gzipped']
}

export async function run() {
  for (const name of ['@mau-js/core', 'vite-plugin-mau']) {
    const sizes = [...installed(name, ROOT).values()]
    row(`${name}, installed`, `${(sizes.reduce((a, b) => a + b) / 1e6).toFixed(1)} MB`, '', `${sizes.length} packages`)
  }
  row('the core in a browser', ...(await inBrowser("export { createMau } from '@mau-js/core'")))
  const runtime = ['react', 'packed-blocks'].map(
    (name) => `export * from './packages/compiler/dist/runtime/${name}.js'`,
  )
  row("component mode's runtime for React", ...(await inBrowser(runtime.join('\n'))))
}
