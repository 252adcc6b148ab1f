import { mkdirSync, writeFileSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import type { Project } from '../project/project.ts'
import { type Request, relativeSpecifier } from '../request.ts'
import { digestOf } from '../workshop/inputs.ts'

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
    const workshop = await project.workshop()
    if (view !== 'component' && (view !== 'page' || workshop.setup.bundler.mode !== 'component')) return undefined
    const { importsAhead } = await import('../components/imports-ahead.ts')
    const folder = join(cacheFolder, 'mau')
    const standIn = join(folder, `${digestOf(file).slice(0, 16)}.js`)
    const specifiers = importsAhead(file, workshop).map((path) =>
      isAbsolute(path) ? relativeSpecifier(path, standIn) : path,
    )
    mkdirSync(folder, { recursive: true })
    writeFileSync(standIn, specifiers.map((specifier) => `import ${JSON.stringify(specifier)}\n`).join(''))
    return standIn
  } catch {
    // Whatever is wrong is reported when the document is loaded.
    return undefined
  }
}
