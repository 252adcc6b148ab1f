import { isBuiltin } from 'node:module'
import { dirname, extname, isAbsolute, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { FileReading } from '@mau-js/core/internal/files'
import { createJiti } from 'jiti'
import { resolveImports } from 'resolve-pkg-maps'
import { withSlashes } from '../request.ts'
import { manifestIn, packageAround } from './packages.ts'

type Kind = 'import' | 'require'

interface Resolved {
  /** A path, the name of a built-in module, or a `data:` URL. */
  id: string
  /** Set for a file of the project's own. With another query or hash, a file is another module. */
  query?: string
}

const RELATIVE = /^(?:\.\.?(?:[\\/]|$)|file:)/
const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.json']

/** Resolves as Node does, and as TypeScript does where that fails. The paths that a result depends on are watched. */
export function resolveImport(
  written: string,
  importer: string,
  kind: Kind,
  reading: FileReading,
): Resolved | undefined {
  const specifier = expanded(written, importer, kind, reading)
  if (specifier === undefined) return undefined
  if (isBuiltin(specifier) || specifier.startsWith('data:')) return { id: specifier }
  const isPath = RELATIVE.test(specifier) || isAbsolute(specifier)
  const isUrl = specifier.startsWith('file:') || (kind === 'import' && !isAbsolute(specifier))
  const url = isUrl ? new URL(specifier, pathToFileURL(importer)) : pathToFileURL(resolve(dirname(importer), specifier))
  const path = isPath ? fileURLToPath(url) : specifier
  const conditions = ['node', 'module-sync', kind]
  const found = createJiti(importer, { fsCache: false }).esmResolve(path, { try: true, conditions })
  if (!found) {
    if (isPath) for (const candidate of candidatesFor(path)) reading.watch?.(candidate)
    return undefined
  }
  const id = fileURLToPath(found)
  if (!isPath || extname(id) === '.node' || ![undefined, installedIn(importer)].includes(installedIn(id))) return { id }
  // It may be a symlink, or a `.js` that stands for a `.ts` until it is made.
  if (EXTENSIONS.includes(extname(path))) reading.watch?.(path)
  return { id, query: url.search + url.hash }
}

/** As `import.meta.resolve`, for which a path need not exist. */
export function resolveToUrl(written: string, importer: string, reading: FileReading): string | undefined {
  const specifier = expanded(written, importer, 'import', reading) ?? written
  if (/^(?:\.{0,2}\/|\.\.?$|\w+:)/.test(specifier)) return new URL(specifier, pathToFileURL(importer)).href
  const id = resolveImport(specifier, importer, 'import', reading)?.id
  return id && (isBuiltin(id) ? `node:${id}` : pathToFileURL(id).href)
}

/** The URL or package that `#name` stands for. Node and jiti would answer from their caches of `package.json`. */
function expanded(specifier: string, importer: string, kind: Kind, { watch }: FileReading): string | undefined {
  if (!specifier.startsWith('#')) return specifier
  const folder = packageAround(dirname(importer)) ?? dirname(importer)
  const file = join(folder, 'package.json')
  watch?.(file)
  for (const condition of [kind, kind === 'import' ? 'require' : 'import']) {
    try {
      const [target] = resolveImports(manifestIn(folder)?.imports ?? {}, specifier, ['node', 'module-sync', condition])
      if (target) return target.startsWith('.') ? new URL(target, pathToFileURL(file)).href : target
    } catch {
      // The caller reports the specifier as not found.
    }
  }
  return undefined
}

function candidatesFor(path: string): string[] {
  if (EXTENSIONS.includes(extname(path))) return [path, path.replace(/(\.[cm]?)js$/, '$1ts')]
  return EXTENSIONS.flatMap((extension) => [path + extension, join(path, `index${extension}`)])
}

/** The folder of the installed package that holds a file, if any does. */
function installedIn(file: string): string | undefined {
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^./][^/]*/.exec(withSlashes(file))?.[0]
}
