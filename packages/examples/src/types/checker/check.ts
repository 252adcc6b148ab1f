import { existsSync } from 'node:fs'
import { dirname, resolve, sep } from 'node:path'
import { DiagnosticCategory, flattenDiagnosticMessage, type Program } from 'typescript/sync'
import type { Answer, Checked, Question, TypeScriptError } from '../question.ts'
import { type Config, configFor } from './config.ts'
import { Hovers } from './hovers.ts'
import { compilerOptionsOf, readFlags } from './options.ts'
import { type Task, togetherInPrograms } from './programs.ts'
import type { Session } from './session.ts'

export interface Page {
  questions: Question[]
  root: string
}

/** An example runs as an ES module, whatever the project is compiled to. */
const TOP_LEVEL_AWAIT = new Set([1309, 1378, 1432, 2854])
const IMPLICIT_ANY = new Set([7005, 7006, 7008, 7015, 7016, 7017, 7019, 7022, 7023, 7026, 7031, 7034, 7053])
const IN_PACKAGE = /[\\/]node_modules(?:[\\/]|$)/
const OWN_LIBRARY = /[\\/]@typescript[\\/]typescript-[^\\/]+[\\/]lib[\\/]/

export function checkPages(pages: Page[], session: Session): Checked[] {
  const configs = new Map<string, Config>()
  const tasksOfPages = pages.map(({ questions }, page) =>
    questions.map((question): Task => {
      const config = configs.get(question.folder) ?? configFor(question.folder, session)
      configs.set(question.folder, config)
      const { options: flags, badFlags } = readFlags(question.flags, session.api)
      const answer: Answer = { errors: [], hovers: [], badFlags, configErrors: config.errors }
      return { page, question, config, flags, answer, lookups: new Set() }
    }),
  )
  for (const tasks of togetherInPrograms(tasksOfPages.flat())) checkProgram(tasks, session)
  const exists = memoized(existsSync)
  return tasksOfPages.map((tasks, page) => ({
    answers: tasks.map(({ answer }) => answer),
    files: dependenciesOf(tasks, (pages[page] as Page).root, exists),
  }))
}

function checkProgram(tasks: Task[], session: Session): void {
  const { config, flags } = tasks[0] as Task
  const files = new Map(
    tasks.flatMap(({ question }) => question.modules.map(({ path, code }) => [path, code] as const)),
  )
  const { program, checker } = session.open(files, config.ambient, compilerOptionsOf(config.options, flags))
  // Plain JavaScript has no annotations, and is not asked for any unless its project or its flags do.
  const needsAnnotations = config.options.checkJs || flags.noImplicitAny || flags.strict
  const hovers = new Hovers(session.api, checker)
  for (const { question, answer } of tasks) {
    const sources = question.modules.map(({ path }) => program.getSourceFile(path))
    answer.errors = question.modules.flatMap(({ path }, module) => {
      const forgivesAny = !needsAnnotations && /\.[cm]?jsx?$/.test(path)
      const errors = sources[module] ? errorsIn(path, module, program) : []
      return errors.filter(({ code }) => !TOP_LEVEL_AWAIT.has(code) && !(forgivesAny && IMPLICIT_ANY.has(code)))
    })
    answer.hovers = hovers.of(sources, question.folder)
  }
  const lookups = session.takeLookups()
  for (const name of program.getSourceFileNames()) if (!OWN_LIBRARY.test(name)) lookups.add(resolve(name))
  for (const path of files.keys()) lookups.delete(path)
  for (const task of tasks) task.lookups = lookups
}

/** After a syntax error, the others are mostly its echoes. */
function errorsIn(path: string, module: number, program: Program): TypeScriptError[] {
  const syntactic = program.getSyntacticDiagnostics(path)
  return (syntactic.length > 0 ? syntactic : program.getSemanticDiagnostics(path))
    .filter(({ category }) => category === DiagnosticCategory.Error)
    .map((error) => {
      const { pos: start, end, code } = error
      return { module, start, end, code, message: flattenDiagnosticMessage(error, '\n') }
    })
}

/**
 * Every file that was found. TypeScript misses hundreds more, in packages and above the project. Those count only
 * while an example has an error, which one of them may fix.
 */
function dependenciesOf(tasks: Task[], root: string, exists: (path: string) => boolean): string[] {
  const lists = new Set(tasks.flatMap(({ lookups, config }) => [lookups, config.lookups]))
  const paths = [...new Set([...lists].flatMap((list) => [...list]))]
  const folders = new Set(paths.filter(exists).map(dirname))
  const isOwn = (path: string) => !IN_PACKAGE.test(path) && (path.startsWith(root + sep) || folders.has(dirname(path)))
  const lacksSomething = tasks.some(({ answer }) => answer.errors.some(({ message }) => /not find/.test(message)))
  return lacksSomething ? paths : paths.filter((path) => exists(path) || isOwn(path))
}

function memoized<Value>(get: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>()
  return (key) => (values.has(key) ? values : values.set(key, get(key))).get(key) as Value
}
