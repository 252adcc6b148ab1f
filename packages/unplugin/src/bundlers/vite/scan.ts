import { mkdirSync, writeFileSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { digestOf, type Project, type Request, relativeSpecifier } from '@mau-js/compiler/internal/host'

/** Before Vite 8 the scan is esbuild's, which checks the names that are imported, unless it is from CommonJS. */
const ANY_EXPORT = 'module.exports = {}\n'

/**
 * Vite's dependency scan does not look into files of an unknown kind. A package that it finds only later costs a
 * reload, and for a moment there are two copies of the framework. So it is shown a script with the same imports.
 */
export async function standInForScan(
  { file, view }: Request,
  project: Project,
  cacheFolder: string,
): Promise<string | undefined> {
  try {
    const { config } = await project.setup()
    const pageIsComponent = config.bundler.mode === 'component' || project.host.router?.isRoute?.(file)
    if (view !== 'component' && (view !== 'page' || !pageIsComponent)) return undefined
    const { importsAhead } = await import('@mau-js/compiler/internal/frameworks')
    const { value: imports } = await project.open(file, async (page) => importsAhead(page), { target: null })
    if (!imports) return undefined
    const folder = join(cacheFolder, 'mau')
    const standIn = join(folder, `${digestOf(file).slice(0, 16)}.js`)
    const specifiers = imports.map((path) => (isAbsolute(path) ? relativeSpecifier(path, standIn) : path))
    mkdirSync(folder, { recursive: true })
    writeFileSync(standIn, specifiers.map((specifier) => `import ${JSON.stringify(specifier)}\n`).join('') + ANY_EXPORT)
    return standIn
  } catch {
    // Whatever is wrong is reported when the document is loaded.
    return undefined
  }
}
