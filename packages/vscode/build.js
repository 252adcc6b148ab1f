// Builds the VSIX, at the path that it is given or beside this file.
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join, relative, resolve } from 'node:path'
import mauGrammars from '@mau-js/core/grammar'
import { build } from 'esbuild'
import { install, manifestIn, REPOSITORY } from '../../scripts/install.js'

const HERE = import.meta.dirname
const UNUSED = /(?:\.map|\.[cm]?ts|(?<!licen[cs]e[^\\/]*)\.md)$|^node_modules$/i

/** VS Code's names for the languages that Shiki calls otherwise. */
const EDITOR_IDS = { docker: 'dockerfile', jsx: 'javascriptreact', make: 'makefile', tsx: 'typescriptreact' }

/**
 * Copies a package and all that it depends on, as npm would lay them out. They are not bundled, since the compiler
 * finds libraries, grammars and files of its own by name while it runs.
 */
function copyPackage(name, from, dist, copied, parent = dist) {
  const places = createRequire(join(from, 'package.json')).resolve.paths('package')
  const source = realpathSync(places.map((place) => join(place, name)).find(existsSync))
  if (copied.get(name) === source) return
  const target = join(copied.has(name) ? parent : dist, 'node_modules', name)
  if (!copied.has(name)) copied.set(name, source)
  const { dependencies = {}, files } = manifestIn(source)
  const parts = name.startsWith('@mau-js/') ? ['package.json', ...files] : ['.']
  const filter = (path) => !UNUSED.test(relative(source, path))
  for (const part of parts) cpSync(join(source, part), join(target, part), { recursive: true, filter })
  for (const dependency of Object.keys(dependencies)) {
    if (!dependency.startsWith('@types/')) copyPackage(dependency, source, dist, copied, target)
  }
}

function writeManifest(folder) {
  const { dependencies: _, ...manifest } = manifestIn(HERE)
  const [grammar] = mauGrammars
  const embedded = grammar.embeddedLangsLazy.map((id) => [`meta.embedded.block.${id}`, EDITOR_IDS[id] ?? id])
  const path = './dist/mau.tmLanguage.json'
  manifest.version = manifestIn(join(HERE, '../language-server')).version
  manifest.contributes.grammars = [
    { language: 'mau', scopeName: grammar.scopeName, path, embeddedLanguages: Object.fromEntries(embedded) },
  ]
  writeFileSync(join(folder, path), JSON.stringify(grammar))
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2))
}

await install('packages/vscode')
const { createVSIX } = await import('@vscode/vsce')
const folder = mkdtempSync(join(tmpdir(), 'mau-vscode-'))
const dist = join(folder, 'dist')
const bundle = (entry, name, options) =>
  build({ entryPoints: [join(HERE, entry)], outfile: join(dist, name), bundle: true, minify: true, ...options })
try {
  await bundle('src/extension.ts', 'extension.cjs', { platform: 'node', external: ['vscode', '@mau-js/*'] })
  await bundle('src/preview/webview.ts', 'webview.js')
  const copied = new Map()
  for (const name of ['@mau-js/language-server', '@mau-js/cli']) copyPackage(name, REPOSITORY, dist, copied)
  cpSync(join(HERE, '../core/dist/style.css'), join(dist, 'style.css'))
  cpSync(join(HERE, 'src/preview/preview.css'), join(dist, 'preview.css'))
  cpSync(join(REPOSITORY, 'LICENSE'), join(folder, 'LICENSE'))
  for (const name of ['README.md', 'language-configuration.json', 'snippets.json'])
    cpSync(join(HERE, name), join(folder, name))
  writeManifest(folder)
  // The folder holds only what is to be shipped.
  writeFileSync(join(folder, '.vscodeignore'), '')
  const packagePath = resolve(process.argv[2] ?? join(HERE, 'mau.vsix'))
  await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true })
} finally {
  rmSync(folder, { recursive: true, force: true })
}
