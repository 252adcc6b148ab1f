import { readFileSync, writeSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { type Imports, isError, Project, requestOf } from '@mau-js/compiler/internal/host'
import { textOf, Warnings } from './diagnostics.ts'

const imports: Imports = {
  file: (path) => pathToFileURL(path).href,
  live: (from, block) => `${pathToFileURL(from).href}?live=${block}`,
}
// A program may import a document again, under another query, once it has changed.
const project = new Project({}, { root: process.cwd(), watching: true, imports })
const warnings = new Warnings()

/** The module for a document's URL. Nothing if the config leaves the file to others. */
export async function sourceOf(url: URL): Promise<string | undefined> {
  const file = fileURLToPath(url)
  const request = requestOf(file + url.search)
  if (!request) {
    const value = url.searchParams.has('raw') ? readFileSync(file, 'utf8') : pathToFileURL(file).href
    return `export default ${JSON.stringify(value)}`
  }
  if (request.view === 'live')
    throw errorOf(`${file} has a live block, which only a bundler can compile. Import its HTML instead.`)

  project.expectChanges()
  const result = await project.compile(request)
  if (!result) return undefined
  const errors = result.diagnostics.filter((each) => isError(each) || project.failOnWarning)
  if (errors.length > 0) throw errorOf(textOf(errors))
  // What this thread gives to the console is lost if the program ends soon after.
  for (const warning of warnings.newAmong(result.diagnostics, false)) writeSync(2, `warning: ${textOf([warning])}\n`)
  return result.code
}

/** Our own calls would only bury the message. */
function errorOf(message: string): Error {
  return Object.assign(new Error(message), { stack: `MauError: ${message}` })
}
