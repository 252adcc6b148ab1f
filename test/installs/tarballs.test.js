import { readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core'
import { publint } from 'publint'
import { beforeAll, describe, expect, test } from 'vitest'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { PACKAGES, tested } from '../support/packages.js'
import { run, runScript } from '../support/processes.js'

const tarballs = {}
const packed = {}
beforeAll(async () => {
  const folder = folderWith({}, tmpdir())
  const workspaces = PACKAGES.map(({ path }) => `--workspace=${path}`)
  await run('npm', ['pack', '--ignore-scripts', `--pack-destination=${folder}`, ...workspaces], REPOSITORY)
  for (const { name, version } of PACKAGES) {
    tarballs[name] = join(folder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`)
    packed[name] = `file:${tarballs[name]}`
  }
})

describe.each(PACKAGES)('$name', ({ name, folder, exports = {}, dependencies = {}, peerDependencies = {} }) => {
  test('passes publint', async () => {
    const tarball = new Uint8Array(readFileSync(tarballs[name])).buffer
    expect((await publint({ pack: { tarball }, strict: true, level: 'warning' })).messages).toEqual([])
  })

  test('passes arethetypeswrong, as a package of ES modules', async () => {
    const packed = createPackageFromTarballData(readFileSync(tarballs[name]))
    const { types, problems = [] } = await checkPackage(packed, { excludeEntrypoints: [/\.css$/] })
    // It finds no problem in a package that has no types at all.
    if ('.' in exports) expect(types).toEqual({ kind: 'included' })
    // As with its profile "esm-only". Every Node that we support can `require` an ES module.
    const counted = problems.filter(
      ({ resolutionKind, resolutionOption }) =>
        resolutionKind !== 'node16-cjs' && (resolutionKind ?? resolutionOption) !== 'node10',
    )
    expect(counted).toEqual([])
  })

  test('has a README, and depends on just what it imports', () => {
    const files = readdirSync(join(folder, 'dist'), { recursive: true }).filter((file) => /\.(?:js|ts)$/.test(file))
    const code = files.map((file) => readFileSync(join(folder, 'dist', file), 'utf8')).join('\n')
    const imports = code.matchAll(
      /(?:^import |^(?:import|export) [^'"`\n]* from |\bimport(?:Now)?\(|import\.meta\.url\)\()"((?:@[\w-]+\/)?\w[\w.:-]*)(?:\/[^"]*)?"/gm,
    )
    const used = new Set(
      Array.from(imports, ([, specifier]) => specifier).filter(
        (specifier) => !isBuiltin(specifier) && !/^(?:astro|virtual):/.test(specifier) && specifier !== name,
      ),
    )
    expect([...used].filter((one) => !(one in peerDependencies)).sort()).toEqual(Object.keys(dependencies).sort())
    expect(readFileSync(join(folder, 'README.md'), 'utf8')).toContain(`# ${name}\n`)
  })
})

test('npm takes astro-mau into a site with an older Starlight', { timeout: 200_000 }, async () => {
  const dependencies = { astro: '^5.7.0', '@astrojs/starlight': '0.37.7', 'astro-mau': packed['astro-mau'] }
  const root = folderWith({ 'package.json': JSON.stringify({ dependencies, overrides: packed }) }, tmpdir())
  await run('npm', ['install', '--package-lock-only', '--strict-peer-deps', '--prefer-offline', '--no-audit'], root)
  expect(readFileSync(join(root, 'package-lock.json'), 'utf8')).toContain('"node_modules/astro-mau"')
})

const ADAPTERS = ['vite-plugin-mau', 'rollup-plugin-mau', 'mau-loader', '@mau-js/cli']
const TOOLS = ['vite', 'rollup', 'webpack', 'react', 'react-dom'].map(tested)

const INSTALLERS = {
  npm: (root) => run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...TOOLS], root),
  pnpm: (root) =>
    run(
      join(REPOSITORY, 'node_modules/.bin/pnpm'),
      ['add', '--config.hoist=false', '--ignore-scripts', ...TOOLS],
      root,
    ),
}

test.for(Object.keys(INSTALLERS))(
  'installed outside the repository with %s, they build an app',
  { timeout: 400_000 },
  async (installer) => {
    const dependencies = Object.fromEntries(ADAPTERS.map((name) => [name, packed[name]]))
    const root = folderWith(
      {
        'package.json': JSON.stringify({
          type: 'module',
          dependencies,
          overrides: packed,
          pnpm: { overrides: packed },
        }),
        ...Object.fromEntries(
          ['vite.config.js', 'rollup.config.js', 'webpack.config.cjs'].map((name) => [
            name,
            exampleIn('bundlers', name),
          ]),
        ),
        'mau.config.ts':
          "export default { templates: { custom: { 'verbatim.html': '<tt>{{ value }}</tt>' as string } } }",
        'post.mau': '`Hi`\n\n[@source, js]\n----\nnull\n----\n',
        'main.js': "import { html } from './post.mau'\nconsole.log(html)",
        'page.js': `import 'vite-plugin-mau/style.css'
        import { createElement } from 'react'
        import { renderToString } from 'react-dom/server'
        import Post from './post.mau?component'
        console.log(renderToString(createElement(Post)))`,
      },
      tmpdir(),
    )
    await INSTALLERS[installer](root)

    const bin = (name, ...args) => run(join(root, 'node_modules/.bin', name), args, root)
    const printed = async (file) => (await run(process.execPath, [file], root)).stdout
    const PAGE = /^<p><tt>Hi<\/tt><\/p>\n<div class="code".*<span class="kc">null/
    await bin('vite', 'build', '--ssr', 'page.js')
    expect(await printed('dist/page.js')).toMatch(PAGE)
    await bin('rollup', '-c')
    expect(await printed('dist/main.js')).toMatch(PAGE)
    await runScript(
      `import webpack from 'webpack'
    import config from './webpack.config.cjs'
    webpack({ ...config, output: { filename: 'webpack.js' } }, (error, stats) => (process.exitCode = error || stats.hasErrors() ? 1 : 0))`,
      root,
    )
    expect(await printed('dist/webpack.js')).toMatch(PAGE)
    expect((await bin('mau', 'post.mau', '-o', '-')).stdout).toMatch(PAGE)
  },
)
