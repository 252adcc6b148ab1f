import type { Warn } from '../diagnostics/diagnostic.ts'
import { IN_CODE } from '../options/check.ts'
import { flattenVariables } from '../options/flatten-variables.ts'
import type { Settings } from '../options/settings.ts'
import { decode } from './decode.ts'
import { fileSystemFor, readTrustedBytes } from './trusted-files.ts'
import { readYamlFile } from './yaml.ts'

export interface VariableFiles {
  /** With the files' variables beneath its own. */
  settings: Settings
  paths: string[]
  loaded: Record<string, unknown>[]
}

const lastRead = new WeakMap<Settings, { contents: Buffer[]; files: VariableFiles }>()

/** The option `variableFiles`. Each document sees the files as they are now, but they are parsed only when they change. */
export function readVariableFiles(settings: Settings, warn: Warn, watch?: (path: string) => void): VariableFiles {
  const { root, variableFiles = [], encoding, limits } = settings
  if (variableFiles.length === 0) return { settings, paths: [], loaded: [] }
  const paths = variableFiles.map((file) => fileSystemFor(file, IN_CODE([])).path.resolve(root, file))
  const contents = paths.map((file) => readTrustedBytes(file, IN_CODE([]), { limits, watch }))
  const last = lastRead.get(settings)
  if (last?.contents.every((bytes, index) => bytes.equals(contents[index] as Buffer))) return last.files

  const sources = paths.map((file, index) => decode(contents[index] as Buffer, { file, encoding, warn }))
  const loaded = sources.map((source) => readYamlFile(source, 'bad-variable-file', limits).spelled)
  const variables = new Map([...loaded.flatMap((values) => [...flattenVariables(values)]), ...settings.variables])
  const files = { settings: { ...settings, variables }, paths, loaded }
  lastRead.set(settings, { contents, files })
  return files
}
