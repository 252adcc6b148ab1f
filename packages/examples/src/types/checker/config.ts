import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import type { API, CompilerOptions, Diagnostic, ParsedCommandLine } from 'typescript/sync'
import type { Answer } from '../question.ts'
import { DEFAULTS, LEGACY_DEFAULTS, type Options, reactJsx } from './options.ts'
import type { Session } from './session.ts'

/** What a file in a folder is compiled with. */
export interface Config {
  /** The `tsconfig.json`, if there is one. */
  path: string | undefined
  options: Options
  /** The project's declaration files, which every file sees. */
  ambient: string[]
  errors: Answer['configErrors']
  /** What was looked for on the way. */
  lookups: Set<string>
}

const JSX_LIBRARIES = ['react', 'preact', 'solid-js', 'vue']
/** An unknown option or value, which another TypeScript may know, and a config that includes no file. */
const HARMLESS = new Set([5023, 5025, 6046, 18002, 18003])

export function configFor(folder: string, session: Session): Config {
  const lookups = new Set<string>()
  const nearest = (...names: string[]) => {
    for (let at = folder; ; at = dirname(at)) {
      for (const path of names.map((name) => join(at, name))) {
        lookups.add(path)
        if (existsSync(path)) return path
      }
      if (at === dirname(at)) return undefined
    }
  }
  const found = nearest('tsconfig.json', 'jsconfig.json')
  const { path, parsed } = found ? projectFor(folder, found, session.api, lookups) : {}
  for (const lookup of session.takeLookups()) lookups.add(lookup)

  const manifest = parsed && nearest('node_modules/typescript/package.json')
  const version = manifest ? Number.parseInt(JSON.parse(readFileSync(manifest, 'utf8')).version, 10) : undefined
  const defaults = version === undefined ? DEFAULTS : version < 6 ? LEGACY_DEFAULTS : {}
  // `types` are looked for from the config's folder, which would else be the working directory.
  const own =
    parsed?.options ??
    ({
      configFilePath: join(nearest('package.json') ?? join(folder, 'package.json'), '../tsconfig.json'),
    } as CompilerOptions)
  const library = own.jsx ? undefined : JSX_LIBRARIES.find((name) => nearest(`node_modules/${name}/package.json`))
  return {
    path,
    options: { ...defaults, ...(library && reactJsx(library)), ...own },
    ambient: parsed?.fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name)) ?? [],
    errors: (parsed?.errors ?? []).filter(({ code }) => !HARMLESS.has(code)).map((error) => placed(error, path ?? '')),
    lookups,
  }
}

/** A config with only `references`, as Vite's templates have, stands for the project whose files are nearest. */
function projectFor(folder: string, path: string, api: API, lookups: Set<string>) {
  const parse = (file: string): { path: string; parsed: ParsedCommandLine } => {
    lookups.add(file)
    return { path: file, parsed: api.parseConfigFile(file) }
  }
  const solution = parse(path)
  const { fileNames, projectReferences = [] } = solution.parsed
  if (fileNames.length > 0) return solution
  const distance = ({ parsed }: typeof solution) =>
    parsed.fileNames.reduce((least, name) => Math.min(least, relative(folder, name).split('..').length), Infinity)
  const projects = projectReferences
    .map((reference) => resolve(reference.path, reference.path.endsWith('.json') ? '' : 'tsconfig.json'))
    .filter(existsSync)
    .map(parse)
  // One for a tool's config file, such as `vite.config.ts`, is the last choice.
  const isForTools = ({ parsed }: typeof solution) => Number(parsed.fileNames.every((name) => /\.config\./.test(name)))
  return projects.sort((a, b) => isForTools(a) - isForTools(b) || distance(a) - distance(b))[0] ?? solution
}

function placed({ fileName, startPosition, text }: Diagnostic, path: string): Answer['configErrors'][number] {
  const { line = 0, character = 0 } = startPosition ?? {}
  return { file: resolve(fileName ?? path), line: line + 1, column: character + 1, message: text }
}
