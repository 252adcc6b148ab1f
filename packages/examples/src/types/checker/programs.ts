import { dirname, resolve } from 'node:path'
import type { Answer, Question } from '../question.ts'
import type { Config } from './config.ts'
import type { Options } from './options.ts'

/** One example on its way through the checker. */
export interface Task {
  page: number
  question: Question
  config: Config
  flags: Options
  answer: Answer
  /** What its program has read or looked for. */
  lookups: Set<string>
}

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']|@jsxImportSource\s+(\S+)/g
const DECLARES_FOR_ALL = /\bdeclare\s+(?:global|module)\b|^\s*\/\/\/\s*<reference\b/m

/**
 * Sorts examples into as few programs as give each the answer that its page would get alone. An import can bring
 * global names, so pages share a program only if they import the same.
 */
export function togetherInPrograms(tasks: Task[]): Task[][] {
  const ofPages = groupBy(tasks, (task) => (needsOwnProgram(task) ? task : `${task.page} ${settingOf(task)}`))
  const claimed = new Set<string>()
  const programs = groupBy(ofPages, (group) => {
    const modules = group.flatMap(({ question }) => question.modules)
    // Two pages may include the same file.
    const clashes = modules.some(({ path }) => claimed.has(path))
    for (const { path } of modules) claimed.add(path)
    const first = group[0] as Task
    if (clashes || needsOwnProgram(first)) return group
    return [settingOf(first), ...[...new Set(modules.flatMap(importsOf))].sort()].join('\n')
  })
  return programs.map((groups) => groups.flat())
}

/** Its files or its declarations would be seen by the others. */
function needsOwnProgram({ question }: Task): boolean {
  return question.modules.some(
    ({ isNamed, path, code }) => isNamed || /\.d\.[cm]?ts$/.test(path) || DECLARES_FOR_ALL.test(code),
  )
}

function settingOf({ config, flags }: Task): string {
  return JSON.stringify([config.path, config.options, flags])
}

function importsOf({ path, code }: Question['modules'][number]): string[] {
  const specifiers = [...code.matchAll(SPECIFIER)].map(([, imported, pragma]) => imported ?? pragma ?? '')
  // JSX imports its runtime.
  if (path.endsWith('x')) specifiers.push('JSX')
  return specifiers.map((specifier) => (specifier.startsWith('.') ? resolve(dirname(path), specifier) : specifier))
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return [...groups.values()]
}
