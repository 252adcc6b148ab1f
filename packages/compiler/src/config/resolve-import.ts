import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, extname, isAbsolute, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { FileReading } from '@mau-js/core/internal/files'
import { createJiti } from 'jiti'
import { resolveImports } from 'resolve-pkg-maps'
import { withSlashes } from '../request.ts'
import { packageRootOf } from './package-root.ts'

type Kind = 'import' | 'require'

export interface Resolved {
  /** A path, the name of a built-in module, or a `data:` URL. */
  id: string
  /** With another query or hash, a file is another module. */
  query: string
  /** It is the project's own, and no package. */
  local: boolean
}

const RELATIVE = /^(?:\.\.?(?:[\\/]|$)|file:)/
const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.json']

export function isLocalSpecifier(specifier: string): boolean {
  return RELATIVE.test(specifier) || specifier.startsWith('#') || isAbsolute(specifier)
}

/** Resolves as Node does, and as TypeScript does where that fails. The paths that a result depends on are watched. */
export class Resolver {
  readonly #watch: FileReading['watch']

  constructor({ watch }: FileReading) {
    this.#watch = watch
  }

  resolve(specifier: string, importer: string, kind: Kind): Resolved | undefined {
    if (isBuiltin(specifier) || specifier.startsWith('data:')) return { id: specifier, query: '', local: false }
    if (specifier.startsWith('#')) {
      const target = this.subpathImport(specifier, importer, kind)
      return target === undefined ? undefined : this.resolve(target, importer, kind)
    }
    if (!isLocalSpecifier(specifier)) {
      const id = findFile(specifier, importer, kind)
      return id === undefined ? undefined : { id, query: '', local: false }
    }

    const isUrl = specifier.startsWith('file:') || (kind === 'import' && !isAbsolute(specifier))
    const url = isUrl ? toUrl(specifier, importer) : pathToFileURL(resolve(dirname(importer), specifier))
    const path = fileURLToPath(url)
    const id = findFile(path, importer, kind)
    if (id === undefined) {
      for (const candidate of candidatesFor(path)) this.#watch?.(candidate)
      return undefined
    }
    const local = extname(id) !== '.node' && [undefined, installedIn(importer)].includes(installedIn(id))
    // It may be a symlink, or a `.js` that stands for a `.ts` until it is made.
    if (local && EXTENSIONS.includes(extname(path))) this.#watch?.(path)
    return { id, query: url.search + url.hash, local }
  }

  /** The URL or package that `#name` stands for. Node would answer from its cache of `package.json`. */
  subpathImport(specifier: string, importer: string, kind: Kind): string | undefined {
    const file = join(packageRootOf(dirname(importer)) ?? dirname(importer), 'package.json')
    this.#watch?.(file)
    for (const condition of [kind, kind === 'import' ? 'require' : 'import']) {
      try {
        const { imports } = JSON.parse(readFileSync(file, 'utf8').trimStart())
        const [target] = resolveImports(imports, specifier, ['node', 'module-sync', condition])
        if (target && !target.startsWith('#')) return target.startsWith('.') ? toUrl(target, file).href : target
      } catch {
        // The caller reports the specifier as not found.
      }
    }
    return undefined
  }
}

export function importMeta(file: string, query: string, resolver: Resolver): object {
  function resolveToUrl(specifier: string): string {
    const target = specifier.startsWith('#') ? resolver.subpathImport(specifier, file, 'import') : specifier
    // A path need not exist.
    if (target && (RELATIVE.test(target) || target.startsWith('/') || URL.canParse(target)))
      return toUrl(target, file).href
    if (target && isBuiltin(target)) return `node:${target}`
    const found = target && findFile(target, file, 'import')
    if (found) return pathToFileURL(found).href
    throw Object.assign(new Error(`Cannot find the module "${specifier}".`), { code: 'ERR_MODULE_NOT_FOUND' })
  }
  const url = pathToFileURL(file).href + query
  return { dirname: dirname(file), filename: file, resolve: resolveToUrl, url, env: process.env }
}

function toUrl(specifier: string, base: string): URL {
  return new URL(specifier, pathToFileURL(base))
}

function findFile(specifier: string, importer: string, kind: Kind): string | undefined {
  const conditions = ['node', 'module-sync', kind]
  const url = createJiti(importer, { fsCache: false }).esmResolve(specifier, { try: true, conditions })
  return url && fileURLToPath(url)
}

function candidatesFor(path: string): string[] {
  if (EXTENSIONS.includes(extname(path))) return [path, path.replace(/(\.[cm]?)js$/, '$1ts')]
  return EXTENSIONS.flatMap((extension) => [path + extension, join(path, `index${extension}`)])
}

/** The folder of the installed package that holds a file, if any does. */
function installedIn(file: string): string | undefined {
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^./][^/]*/.exec(withSlashes(file))?.[0]
}
