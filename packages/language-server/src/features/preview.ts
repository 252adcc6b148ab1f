import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isError } from '@mau-js/compiler/internal/host'
import { markSources } from '@mau-js/compiler/internal/source-marks'
import { isFile } from '@mau-js/core/internal/files'
import { decoded } from '@mau-js/core/internal/tree'
import { resolveImport } from '../workspace/aliases.ts'
import { PUBLIC_FOLDERS } from '../workspace/targets.ts'
import type { Workspace } from '../workspace/workspace.ts'

/** The answer to the request `mau/preview`. */
export interface Preview {
  /** The real paths of the file that was asked about, of the document that it is shown in, and of their project. */
  file: string
  document: string
  root: string
  /** With source marks, and `file:` URLs for pages and images. None while there is an error. */
  html?: string | undefined
  /** The first of them. It may be the config's, and then the page is rendered without the config. */
  error?: string | undefined
}

/** A file that another includes is shown as a part of that document. */
export async function preview(workspace: Workspace, file: string): Promise<Preview> {
  const document = await workspace.documentOf(file)
  const { project, root, diagnostics: ofConfig } = await workspace.projects.of(document)
  const { value, diagnostics } = await project.open(document, (page) => page.render({ override: markSources }), {
    resolveImport,
  })
  const error = [...diagnostics, ...ofConfig].find(isError)
  return {
    file,
    document,
    root,
    html: value && withPublicFiles(value.output, root),
    error: error && `${basename(error.file)}:${error.line}:${error.column}  ${error.message}`,
  }
}

function withPublicFiles(html: string, root: string): string {
  return html.replace(/(?<=<\w[^<>]*\s(?:src|poster)=")\/(?!\/)[^"?#]+/g, (path) => {
    const file = PUBLIC_FOLDERS.map((folder) => join(root, folder, decoded(path))).find(isFile)
    return file ? pathToFileURL(file).href : path
  })
}
