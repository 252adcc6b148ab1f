import { readdirSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { type Diagnostic, MauError } from '@mau-js/core'
import { notesOf, startOfFile } from '@mau-js/core/internal/diagnostics'
import type { OnLoadResult, PartialMessage, PluginBuild } from 'esbuild'
import type { PluginOptions } from '../options.ts'
import type { Bundler } from '../project/bundler.ts'
import { Project } from '../project/project.ts'
import { idPattern, isLivePath, type Request, requestOf, withSlashes } from '../request.ts'
import { BY_PATH } from '../workshop/build.ts'
import { liveLoaderOf, withInlineMap } from './inline-map.ts'
import { Warnings } from './warnings.ts'

const ASSET = 'mau-asset'

/** esbuild's own hooks, since unplugin's can neither watch a folder nor show a line of code. */
export function setUpEsbuild(options: PluginOptions, build: PluginBuild): void {
  const { absWorkingDir: root = process.cwd(), outdir, outfile } = build.initialOptions
  const project = new Project(options, { root, watching: true, imports: BY_PATH })
  const warnings = new Warnings()
  build.onStart(() => {
    project.expectChanges()
    warnings.forget()
  })

  build.onResolve({ filter: /\.live-\d+\./ }, ({ path }) => (isLivePath(path) ? { path } : undefined))
  const filter = idPattern(options)
  build.onLoad({ filter, namespace: 'file' }, ({ path, suffix }) => {
    const request = requestOf(path + suffix)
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
    const { chooseFramework } = await import('../frameworks/choose.ts')
    const { dependency } = chooseFramework((await project.workshop()).setup, startOfFile(file))
    return `/** @jsxRuntime automatic @jsxImportSource ${dependency} */`
  }

  async function load(request: Request, path: string): Promise<OnLoadResult | undefined> {
    const result = { errors: [] as PartialMessage[], warnings: [] as PartialMessage[], resolveDir: dirname(path) }
    const bundler: Bundler = {
      watch: ({ paths, folders }) =>
        Object.assign(result, { watchFiles: paths, watchDirs: [...folders].flatMap(withSubfolders) }),
      warn(warning, fails) {
        if (warnings.add(warning, fails)) result[fails ? 'errors' : 'warnings'].push(messageOf(warning))
      },
      canResolve: async (specifier) =>
        (await build.resolve(specifier, { resolveDir: result.resolveDir, kind: 'import-statement' })).errors.length ===
        0,
      declareAsset: (name, file) =>
        `import ${name} from ${JSON.stringify(`${ASSET}:${withSlashes(relative(root, file))}`)}`,
    }
    try {
      const loaded = await project.load(request, bundler)
      const settings = loaded && /\.[jt]sx$/.test(path) ? await jsxSettings(request) : ''
      return loaded && { ...result, contents: settings + withInlineMap(loaded), loader: liveLoaderOf(path) }
    } catch (error) {
      if (!(error instanceof MauError)) throw error
      return { ...result, errors: [messageOf(error)] }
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
function messageOf(diagnostic: Diagnostic): PartialMessage {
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
