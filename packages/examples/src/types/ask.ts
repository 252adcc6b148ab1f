import { existsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import type { AsyncContext } from '@mau-js/core'
import { codeOf, type Example, type Module } from '../example/example.ts'
import type { Answer, Checked, Question } from './question.ts'
import { compilerFlagsOf, judge } from './verdict.ts'

/** Carries a result past `remember`, which does not keep what is thrown. */
class NotKept extends Error {
  readonly checked: Checked

  constructor(checked: Checked) {
    super()
    this.checked = checked
  }
}

/** The checker's answer for each example. TypeScript is loaded only if the code or a file that it reads has changed. */
export async function ask(examples: Example[], { remember, watch, root }: AsyncContext): Promise<Answer[]> {
  const questions = examples.map(questionOf)
  const watched = (checked: Checked) => {
    for (const file of checked.files) watch(file)
    return checked
  }
  const check = async () => {
    const queue = await import('./checker/queue.ts')
    const started = Date.now()
    let checked = watched(await queue.check(questions, root))
    // A file that was saved meanwhile is watched as it is now, and may have been read as it was.
    if (checked.files.some((file) => changedSince(started, file))) checked = watched(await queue.check(questions, root))
    // What fixes an error may be a new declaration file, which nothing has looked for and so nothing watches.
    const fails = (example: Example, index: number) =>
      judge(example, checked.answers[index] as Answer).problems.some(({ code }) => code === 'type-error')
    if (examples.some(fails)) throw new NotKept(checked)
    return checked.answers
  }
  try {
    return await remember(JSON.stringify(questions), check, true)
  } catch (error) {
    if (!(error instanceof NotKept)) throw error
    return watched(error.checked).answers
  }
}

function changedSince(time: number, file: string): boolean {
  return !file.includes('node_modules') && existsSync(file) && statSync(file).ctimeMs >= time
}

function questionOf(example: Example): Question {
  const { modules, blocks } = example
  return {
    folder: dirname(blocks[0]?.lines[0]?.place.file ?? (modules[0] as Module).path),
    modules: modules.map((module) => ({ path: module.path, code: codeOf(module), isNamed: module.isNamed })),
    flags: compilerFlagsOf(example).map(({ name, value }) => [name, value ?? null]),
  }
}
