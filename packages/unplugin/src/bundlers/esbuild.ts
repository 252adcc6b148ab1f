import { readdirSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import {
  type CompileDiagnostic,
  isError,
  isLivePath,
  type PluginOptions,
  Project,
  type Request,
  requestOf,
  withSlashes,
} from '@mau-js/compiler/internal/host'
import { notesOf, startOfFile } from '@mau-js/core/internal/diagnostics'
import type { OnLoadResult, PartialMessage, PluginBuild } from 'esbuild'
import { idPatterns } from '../ids.ts'
import { Warnings } from './diagnostics.ts'
import { liveLoaderOf, withInlineMap } from './inline-map.ts'

const ASSET = 'mau-asset'

/** esbuild's own hooks, since unplugin's can neither watch a folder nor show a line of code. */
export function setUpEsbuild(options: PluginOptions, build: PluginBuild): void {
  const { absWorkingDir: root = process.cwd(), outdir, outfile } = build.initialOptions
  const project = new Project(options, {
    root,
    watching: true,
    declareAsset: (name, file) =>
      `import ${name} from ${JSON.stringify(`${ASSET}:${withSlashes(relative(root, file))}`)}`,
  })
  const warnings = new Warnings()
  build.onStart(() => {
    project.expectChanges()
    warnings.forget()
  })

  build.onResolve({ filter: /\.live-\d+\./ }, ({ path }) => (isLivePath(path) ? { path } : undefined))
  // A filter is run by Go, whose regular expressions have no lookbehind. So those of the app are run here.
  const patterns = idPatterns(options)
  const filter = (patterns.length === 1 && patterns[0]) || /./
  build.onLoad({ filter, namespace: 'file' }, ({ path, suffix }) => {
    const request = patterns.some((pattern) => pattern.test(withSlashes(path))) ? requestOf(path + suffix) : undefined
    return request && load(request, path)
  })

  build.onResolve({ filter: /^mau-asset:/ }, ({ path }) => ({ path: path.slice(ASSET.length + 1), namespace: ASSET }))
  build.onLoad({ filter: /./, namespace: ASSET }, ({ path }) => {
    const file = resolve(root, path)
    return { contents: readFileSync(file), loader: outdir || outfile ? 'file' : 'dataurl', watchFiles: [file] }
  })

  /** esbuild applies no tsconfig.json to a module that is not on the disk. The first line of a live block's is empty. */
  async function jsxSettings({ file }: Request): Promise<string> {
    const { jsx, jsxFactory, tsconfigRaw } = build.initialOptions
    if (jsx || jsxFactory || tsconfigRaw) return ''
    const { chooseFramework } = await import('@mau-js/compiler/internal/frameworks')
    const { dependency } = chooseFramework((await project.setup()).config, startOfFile(file))
    return `/** @jsxRuntime automatic @jsxImportSource ${dependency} */`
  }

  async function resolveImport(specifier: string, importer: string): Promise<string | undefined> {
    const { errors, path } = await build.resolve(specifier, { resolveDir: dirname(importer), kind: 'import-statement' })
    return errors.length === 0 ? path : undefined
  }

  async function load(request: Request, path: string): Promise<OnLoadResult | undefined> {
    const result = await project.compile(request, { resolveImport })
    if (!result) return undefined
    const { diagnostics, dependencies, missing, folders, usesIndex } = result
    const { failOnWarning, indexed } = project
    const fresh = warnings.newAmong(diagnostics, failOnWarning).map(messageOf)
    const errors = [...diagnostics.filter(isError).map(messageOf), ...(failOnWarning ? fresh : [])]
    const settings = errors.length === 0 && /\.[jt]sx$/.test(path) ? await jsxSettings(request) : ''
    return {
      contents: settings + withInlineMap(result),
      loader: liveLoaderOf(path),
      resolveDir: dirname(path),
      errors,
      warnings: failOnWarning ? [] : fresh,
      watchFiles: [...dependencies, ...missing, ...(usesIndex ? indexed.files : [])],
      watchDirs: [...folders.flatMap(withSubfolders), ...(usesIndex ? indexed.folders : [])],
    }
  }
}

/** esbuild watches only what stands directly in a folder. */
function withSubfolders(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true })
    return [
      folder,
      ...entries.filter((entry) => entry.isDirectory()).map((entry) => resolve(entry.parentPath, entry.name)),
    ]
  } catch {
    return [folder]
  }
}

/** esbuild draws the code frame itself, from a line, and from columns that count bytes from 0. */
function messageOf(diagnostic: CompileDiagnostic): PartialMessage {
  const { code, message, file, line, column, frame } = diagnostic
  const [shown = '', underline = ''] = frame?.split('\n').map((row) => row.slice(row.indexOf('| ') + 2)) ?? []
  const start = frame ? underline.indexOf('^') : column - 1
  const bytes = (from: number, to: number) => Buffer.byteLength(shown.slice(from, to))
  const place = frame ? { column: bytes(0, start), length: bytes(start, underline.length) } : { column: start }
  return {
    id: code,
    text: message,
    location: { file, line, lineText: shown, ...place },
    notes: notesOf(diagnostic).map((text) => ({ text })),
  }
}
