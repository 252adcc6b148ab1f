import { resolve } from 'node:path'
import {
  type API,
  type CompilerOptions,
  JsxEmit,
  ModuleDetectionKind,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
} from 'typescript/sync'
import type { Answer, Question } from '../question.ts'

/** With those that TypeScript 7 still reads, though it has removed them. */
export type Options = CompilerOptions & {
  baseUrl?: string
  pathsBasePath?: string
  esModuleInterop?: boolean
  allowSyntheticDefaultImports?: boolean
}

/** For a project with no config, or with no TypeScript of its own. */
export const DEFAULTS: Options = { types: ['*'], noUncheckedSideEffectImports: false }
/** What TypeScript 5 takes an option to be that is not set. */
export const LEGACY_DEFAULTS: Options = { ...DEFAULTS, strict: false }

/** An example is a module that is never emitted, and may declare what it does not use. */
const FOR_EXAMPLES: Options = {
  allowImportingTsExtensions: true,
  allowJs: true,
  checkJs: true,
  composite: false,
  declaration: false,
  emitDeclarationOnly: false,
  incremental: false,
  isolatedDeclarations: false,
  moduleDetection: ModuleDetectionKind.Force,
  noCheck: false,
  noEmit: true,
  noUnusedLocals: false,
  noUnusedParameters: false,
  skipLibCheck: true,
}

export function reactJsx(library: string): Options {
  return { jsx: JsxEmit.ReactJSX, jsxImportSource: library }
}

export function readFlags(flags: Question['flags'], api: API): { options: Options; badFlags: Answer['badFlags'] } {
  const options: Options = {}
  const badFlags: Answer['badFlags'] = []
  for (const [index, [name, value]] of flags.entries()) {
    const parsed = api.parseCommandLine([`--${name}`, ...(value === null ? [] : [value.replace(/\s*,\s*/g, ',')])])
    const [error] = parsed.errors
    if (error) badFlags.push([index, error.text.replaceAll("'--", "'")])
    else if (parsed.fileNames.length > 0) badFlags.push([index, `The option '${name}' is true or false.`])
    else Object.assign(options, parsed.options)
  }
  return { options, badFlags }
}

/** The project's options and an example's own, as TypeScript 7 understands them. */
export function compilerOptionsOf(project: Options, flags: Options): CompilerOptions {
  const all = { jsx: JsxEmit.Preserve, ...project, ...FOR_EXAMPLES, ...flags }
  const { baseUrl, pathsBasePath, esModuleInterop: _, allowSyntheticDefaultImports: __, ...options } = all
  const base = baseUrl ?? pathsBasePath
  if (base !== undefined) {
    const paths = Object.entries({ ...(baseUrl && { '*': ['*'] }), ...options.paths })
    options.paths = Object.fromEntries(paths.map(([name, to]) => [name, to.map((path) => resolve(base, path))]))
  }
  if (options.target !== undefined && options.target < ScriptTarget.ES2015) options.target = ScriptTarget.ES2015
  const { module = ModuleKind.None, moduleResolution = ModuleResolutionKind.Bundler } = options
  const isForNode = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext
  if (isForNode) {
    options.moduleResolution = undefined
  } else if (module < ModuleKind.ES2022 || moduleResolution !== ModuleResolutionKind.Bundler) {
    options.module = ModuleKind.Preserve
    options.moduleResolution = ModuleResolutionKind.Bundler
  }
  return options
}
