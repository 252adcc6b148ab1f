import type { MauDocument } from '@mau-js/core'
import { inSourceOrder } from '@mau-js/core/internal/diagnostics'
import { Dependencies } from './dependencies.ts'
import type { Project } from './project.ts'
import { asData, asMauError, type CompileDiagnostic } from './result.ts'
import { sourceOf } from './source.ts'

export interface ParseResult {
  /** As much as could be read. The tree is the caller's own. */
  document: MauDocument | undefined
  /** The text of the document and of each file that it includes, with LF line ends, by absolute path. */
  sources: Map<string, string>
  /** The files that it was made from, with the config. */
  dependencies: string[]
  diagnostics: CompileDiagnostic[]
}

export async function parse(file: string, project: Project): Promise<ParseResult> {
  const dependencies = new Dependencies()
  const found = () => {
    dependencies.include(project.configDependencies)
    return dependencies.paths.filter((path) => !dependencies.isMissing(path))
  }
  try {
    const { setup, pipeline } = await project.context()
    const access = setup.accessFor(file, dependencies)
    const options = { ...access, file, recover: true, quiet: true }
    const { document, files, errors } = pipeline.read(sourceOf(file, access), options)
    const sources = new Map([...files.sources].map(([path, { text }]) => [path, text]))
    const diagnostics = inSourceOrder([...errors, ...document.warnings]).map(asData)
    return { document, sources, dependencies: found(), diagnostics }
  } catch (error) {
    const diagnostics = asMauError(error).errors.map(asData)
    return { document: undefined, sources: new Map(), dependencies: found(), diagnostics }
  }
}
