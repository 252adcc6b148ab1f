import { type AnyFunction, isData, mapFunctions } from './data.ts'

/** `host.imports.file` is three objects deep. */
export const HOOK_DEPTH = 3
/** `link.byOption` is a field of an argument. */
const CALLBACK_DEPTH = 1

interface Call {
  /** The path of the function, with dots. */
  name: string
  args: unknown[]
  answer?: unknown
}

/** One call of a hook. The functions among its arguments are ours, so what they answered is part of the question. */
export interface Question extends Call {
  callbacks: string[][]
  calledBack: Call[]
}

/**
 * Notes what a compile asks of the host, and the answers. It knows no hook by name, so a new one needs nothing here:
 * if its arguments and its answer are data it can be asked again, and if not the module is not cached.
 */
export class Recorder<Hooks extends object> {
  /** To be used in place of the real ones. */
  readonly hooks: Hooks
  readonly #asked: Question[] = []
  #complete = true

  constructor(hooks: Hooks) {
    const recording =
      (hook: AnyFunction, path: string[]) =>
      (...args: unknown[]) =>
        this.#complete ? this.#ask(hook, path.join('.'), args) : hook(...args)
    this.hooks = mapFunctions(hooks, recording, HOOK_DEPTH) as Hooks
  }

  /** Each once. Nothing if one of them could not be noted. */
  questions(): Question[] | undefined {
    if (!this.#complete || !isData(this.#asked)) return undefined
    return [...new Map(this.#asked.map((question) => [JSON.stringify(question), question])).values()]
  }

  #ask(hook: AnyFunction, name: string, given: unknown[]): unknown {
    const callbacks: string[][] = []
    const calledBack: Call[] = []
    const withCallbacks = (replace: Parameters<typeof mapFunctions>[1]) =>
      given.map((arg, index) => mapFunctions(arg, replace, CALLBACK_DEPTH, [String(index)]))
    const args = withCallbacks((_, path) => callbacks.push(path))
    this.#complete = isData(args)
    if (!this.#complete) return hook(...given)

    const noting = withCallbacks((callback, path) => (...args: unknown[]) => {
      const answer = callback(...args)
      calledBack.push({ name: path.join('.'), args, answer })
      return answer
    })
    const note = (answer: unknown) => {
      // Copied, since whoever asked may go on to change them.
      const question = { name, args, answer, callbacks, calledBack }
      if (isData(question)) this.#asked.push(structuredClone(question))
      else this.#complete = false
      return answer
    }
    const fail = (error: unknown) => {
      this.#complete = false
      throw error
    }
    try {
      const answer = hook(...noting)
      return answer instanceof Promise ? answer.then(note, fail) : note(answer)
    } catch (error) {
      return fail(error)
    }
  }
}

/** Whether the hooks still answer as they did. */
export async function answersHold(questions: Question[], hooks: object): Promise<boolean> {
  if (questions.length === 0) return true
  const byName = new Map<string, AnyFunction>()
  mapFunctions(hooks, (hook, path) => byName.set(path.join('.'), hook), HOOK_DEPTH)
  try {
    for (const question of questions) {
      const hook = byName.get(question.name)
      if (!hook || !(await answerHolds(question, hook))) return false
    }
    return true
  } catch {
    // Compiling will meet it again, and report it.
    return false
  }
}

async function answerHolds({ args, answer, callbacks, calledBack }: Question, hook: AnyFunction): Promise<boolean> {
  let askedOtherwise = false
  for (const path of callbacks) {
    const name = path.join('.')
    const [index, field] = [Number(path[0]), path[1]]
    const standIn = (...given: unknown[]) => {
      const call = calledBack.find((call) => call.name === name && isSame(call.args, given))
      askedOtherwise ||= !call
      return call?.answer
    }
    args[index] = field === undefined ? standIn : { ...(args[index] as object), [field]: standIn }
  }
  return isSame(await hook(...args), answer) && !askedOtherwise
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other)
}
