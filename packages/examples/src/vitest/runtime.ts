import type { ExpectStatic, RunnerTestCase } from 'vitest'
import { type Check, UPDATES, type Update } from './check.ts'
import { asCode, copyOf } from './runtime/literal.ts'
import { Printed } from './runtime/printed.ts'

type Placed = Check & { at: Error }
type Modules = (() => Promise<unknown>)[] | undefined

interface Outcome {
  failure?: Error
  /** What is to be written in place of the check's value. */
  text?: string
}

const runs = new Map<string, Run>()

export function runOf(key: string): Run | undefined {
  return runs.get(key)
}

/** An example in a worker of Vitest. It runs once, for the first of its tests, and keeps what each block did. */
export class Run {
  readonly #number: number
  readonly #expect: ExpectStatic
  readonly #modules: Modules
  readonly #checks: Placed[]
  readonly #outcomes = new Map<number, Outcome>()
  readonly #printed: Printed
  #block = 0
  #stop: { block: number; error: unknown } | undefined
  #done: Promise<void> | undefined

  /** An example with a syntax error has no modules. */
  constructor(key: string, number: number, expect: ExpectStatic, modules: Modules, checks: Placed[]) {
    this.#number = number
    this.#expect = expect
    this.#modules = modules
    this.#checks = checks
    this.#printed = new Printed(checks.filter(({ kind }) => kind === 'output').map(({ block }) => block))
    runs.set(key, this)
  }

  async test(block: number, task: RunnerTestCase): Promise<void> {
    // After a timeout the example may still be running, and must not keep the console.
    task.context.onTestFinished(() => this.#printed.stop())
    this.#done ??= this.#run()
    await this.#done
    const failures: unknown[] = []
    const updates: Update[] = []
    const stop = this.#stop && this.#stop.block <= block ? this.#stop : undefined
    for (const [number, check] of this.#checks.entries()) {
      if (check.block !== block) continue
      const { failure, text } = this.#outcomeOf(number, check, stop === undefined && this.#modules !== undefined)
      if (failure) failures.push(placed(failure, check))
      else if (text !== undefined) updates.push({ example: this.#number, check: number, text })
    }
    if (stop) failures.push(stop.error)
    if (!this.#modules && failures.length === 0)
      failures.push(new Error('Another block of this chain has a syntax error.'))
    if (updates.length > 0) Object.assign(task.meta, { [UPDATES]: updates })
    if (failures.length > 0) throw failures.length === 1 ? failures[0] : failures
    // That it ran is what an example asserts at the least, which counts under `requireAssertions`.
    this.#expect(stop).toBeUndefined()
  }

  enter(block: number, isShown: boolean): void {
    this.#block = block
    this.#printed.block = isShown ? block : undefined
  }

  value<Value>(number: number, actual: Value, expected: () => unknown): Value {
    const check = this.#checks[number] as Placed & { kind: 'value' }
    const failure = check.isEmpty
      ? new Error('"=>" has no value after it. "vitest -u" writes it.')
      : failureOf(() => this.#expect(actual).toEqual(expected()))
    if (!failure) this.#note(number, {})
    else {
      const text = asCode(actual, check.isOneLine)
      const copy = copyOf(text)
      const isExact = copy !== undefined && !failureOf(() => this.#expect(actual).toEqual(copy.value))
      // The diff is made later, when the example may have changed the value.
      if (isExact && 'actual' in failure) failure.actual = copy.value
      if (actual instanceof Promise) failure.message += '\nThe value is a promise. Is an "await" missing?'
      this.#note(
        number,
        this.#updated(failure, text, check.readOnly ?? (isExact ? undefined : 'the value cannot be written as code')),
      )
    }
    return actual
  }

  returned(number: number): void {
    const failure = new Error('This statement did not throw. If it gives a promise, it needs "await".')
    this.#note(number, { failure })
  }

  threw(number: number, error: unknown): void {
    const { name, message } = this.#checks[number] as Placed & { kind: 'throws' }
    const names = namesOf(error)
    const said = error instanceof Object && 'message' in error ? String(error.message) : String(error)
    if ((!name || names.includes(name.replace(/.*\./, ''))) && said.includes(message ?? '')) this.#note(number, {})
    else {
      const [expected, actual] = [
        [name, message],
        [names[0], said],
      ].map((parts) => parts.filter(Boolean).join(': '))
      const failure = new Error(`Expected it to throw ${expected}, but it threw ${actual}`, { cause: error })
      this.#note(number, { failure: Object.assign(failure, { expected, actual }) })
    }
  }

  async #run(): Promise<void> {
    try {
      await this.#printed.during(async () => {
        for (const load of this.#modules ?? []) await load()
      })
    } catch (error) {
      this.#stop = { block: this.#block, error }
    }
  }

  #outcomeOf(number: number, check: Placed, hasFinished: boolean): Outcome {
    if (check.kind === 'invalid') return { failure: new Error(check.message) }
    const outcome = this.#outcomes.get(number)
    if (outcome || !hasFinished) return outcome ?? {}
    if (check.kind !== 'output') return { failure: new Error('This assertion was never reached.') }

    const [actual, expected] = [this.#printed.by(check.block), check.expected].map(trimmed) as [string, string]
    if (actual === expected) return {}
    const failure = Object.assign(new Error('The example prints something else than this output.'), {
      actual,
      expected,
    })
    const hasControls = /[^\P{Cc}\t\n]|\p{Cs}/u.test(actual)
    return this.#updated(failure, actual, check.readOnly ?? (hasControls ? 'it has control characters' : undefined))
  }

  /** An assertion in a loop or a function must hold each time. */
  #note(number: number, outcome: Outcome): void {
    const earlier = this.#outcomes.get(number)
    if (!earlier || (!earlier.failure && outcome.failure)) this.#outcomes.set(number, outcome)
    else if (!earlier.failure && earlier.text !== outcome.text)
      this.#outcomes.set(number, { failure: new Error('The value is not the same each time, so none can be written.') })
  }

  #updated(failure: Error, text: string | undefined, obstacle: string | undefined): Outcome {
    if (!isUpdating(this.#expect)) return { failure }
    if (text !== undefined && obstacle === undefined) return { text }
    failure.message += `\nThis was not updated: ${obstacle}.`
    return { failure }
  }
}

function isUpdating(expect: ExpectStatic): boolean {
  const { snapshotState } = expect.getState()
  // The getter came with Vitest 4.1.
  return (snapshotState.snapshotUpdateState ?? Reflect.get(snapshotState, '_updateSnapshot')) === 'all'
}

function failureOf(assert: () => void): Error | undefined {
  try {
    assert()
    return undefined
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error))
  }
}

function placed(failure: Error, { at }: Placed): Error {
  failure.stack = `${failure.name}: ${failure.message}\n${at.stack?.split('\n')[1]}`
  return failure
}

/** Its own name and those of its classes, so that an example need not import the class. */
function namesOf(error: unknown): string[] {
  if (typeof error !== 'object' || error === null) return []
  const names = 'name' in error ? [String(error.name)] : []
  for (let type = Object.getPrototypeOf(error); type; type = Object.getPrototypeOf(type))
    names.push(type.constructor?.name)
  return names
}

/** Editors drop the spaces at the ends of lines, and nobody sees them. */
function trimmed(output: string): string {
  return output
    .split(/\r?\n/)
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd()
}
