import { errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import { unreadableError } from '../input/bytes.ts'
import { secrecyOf } from '../input/secrets.ts'
import { fileSystemFor, nearestFile } from '../input/trusted-files.ts'
import { IN_CODE, isRecord } from '../options/check.ts'
import type { Settings } from '../options/settings.ts'
import type { Target } from '../render/rendering.ts'
import { type FileSystem, isFile, isFolder, realPath, shortPath } from '../source/file-system.ts'
import { dotted } from './names.ts'

/** A file in a folder, or a text that was given under a name. */
export type TemplateSource = { name: string; path: string } | { name: string; text: string }

const OPTION = IN_CODE([])
const HIDDEN = /(?:^|[/\\])\./

/** Everything that the four sources hold, by dotted name. A later one replaces an earlier one, and comes after it. */
export async function collectSources(
  settings: Settings,
  target: Target,
  warn: Warn,
): Promise<Map<string, TemplateSource>> {
  const { root, templates: { providers = [], paths = [], custom = {} } = {} } = settings
  const inFolder = (folder: string) => filesIn(folder, root, warn)
  const provided = await Promise.all(providers.map((name) => templatesOf(name, root)))
  const all = [
    ...(target.templatePaths ?? []).flatMap(inFolder),
    ...provided.flatMap((templates) => (typeof templates === 'string' ? inFolder(templates) : textsIn(templates))),
    ...paths.flatMap(inFolder),
    ...textsIn(custom),
  ]
  const sources = new Map<string, TemplateSource>()
  for (const source of all) {
    sources.delete(dotted(source.name))
    sources.set(dotted(source.name), source)
  }
  return sources
}

function textsIn(templates: Record<string, string>): TemplateSource[] {
  return Object.entries(templates).map(([name, text]) => ({ name, text }))
}

function filesIn(given: string, root: string, warn: Warn): TemplateSource[] {
  const { fs, path } = fileSystemFor(given, OPTION)
  const folder = path.resolve(root, given)
  if (!isFolder(folder)) {
    warn(OPTION, 'missing-folder', `Cannot find the template folder "${shortPath(folder)}".`, nearestFile(folder))
    return []
  }
  let names: string[]
  try {
    names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })
  } catch (error) {
    throw unreadableError(folder, OPTION, error)
  }
  // A template may include one by a name from a document, so no secret may count as a template.
  return names
    .filter((name) => !HIDDEN.test(name))
    .sort()
    .map((name) => ({ name: name.replaceAll(path.sep, '/'), path: path.join(folder, name) }))
    .filter((source) => isFile(source.path) && !secrecyOf(source.name) && !secrecyOf(realPath(source.path) ?? ''))
}

/** A provider exports `templates`: texts by name, or the place of a folder. */
async function templatesOf(provider: string, root: string): Promise<Record<string, string> | string> {
  const exports = await importFromRoot(provider, root, fileSystemFor(provider, OPTION)).catch((error: Error) => {
    const message = `The template provider "${provider}" cannot be loaded: ${String(error?.message).split('\n')[0]}.`
    const hint =
      'A provider is an npm package. Copy the templates of a Python package into a folder in "templates.paths".'
    throw errorAt(OPTION, 'bad-provider', message, hint, error)
  })
  const templates = exports.templates ?? exports.default?.templates
  if (templates instanceof URL) return process.getBuiltinModule('node:url').fileURLToPath(templates)
  if (typeof templates === 'string') return templates
  if (isRecord(templates) && Object.values(templates).every((text) => typeof text === 'string')) {
    return templates as Record<string, string>
  }
  const hint = 'It is an object of texts by name, or the URL of a folder.'
  throw errorAt(OPTION, 'bad-provider', `The template provider "${provider}" must export "templates".`, hint)
}

type ProviderExports = { templates?: unknown; default?: { templates?: unknown } }

/** Node's `import` cannot start from another folder. jiti is named by a variable, to keep it out of browser bundles. */
async function importFromRoot(name: string, root: string, { path }: FileSystem): Promise<ProviderExports> {
  const importNow = (id: string) => import(/* @vite-ignore */ /* webpackIgnore: true */ id)
  const { createJiti }: typeof import('jiti') = await importNow('jiti')
  return createJiti(path.join(root, 'package.json'), { fsCache: false }).import(name)
}
