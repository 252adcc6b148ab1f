import type { Context, Script } from 'node:vm'

export const TOO_SLOW = Symbol('too slow')
/** In milliseconds. Work that is not stuck takes a small part of this, even on a busy machine. */
export const PATIENCE = 10_000

interface Task {
  work(): unknown
  allowance: number
  resolve(result: unknown): void
  reject(error: unknown): void
}

const vm = (globalThis.process as NodeJS.Process | undefined)?.getBuiltinModule?.('node:vm')
let watchdog: { script: Script; context: Context } | undefined
let waiting: Task[] = []

/**
 * Stops work that would not end by itself, such as a grammar's pattern that takes exponential time. It may take
 * `allowance` more milliseconds than `PATIENCE`. A browser cannot stop it.
 */
export function withinTime<Result>(work: () => Result, allowance = 0): Promise<Result | typeof TOO_SLOW> {
  return new Promise((resolve, reject) => {
    // A watchdog costs as much as highlighting a block, so all that is asked for at once shares one.
    if (waiting.push({ work, allowance, resolve, reject }) === 1) Promise.resolve().then(runWaiting)
  })
}

function runWaiting(): void {
  const tasks = waiting
  waiting = []
  for (let next = 0; next < tasks.length; ) {
    const first = tasks[next] as Task
    const ended = runWatched(PATIENCE + first.allowance, () => {
      for (; next < tasks.length; next++) settle(tasks[next] as Task)
    })
    // Any other has not had the whole time, and starts again.
    if (ended || tasks[next] !== first) continue
    first.resolve(TOO_SLOW)
    next++
  }
}

function settle({ work, resolve, reject }: Task): void {
  try {
    resolve(work())
  } catch (error) {
    reject(error)
  }
}

/** False if it was stopped. */
function runWatched(timeout: number, run: () => void): boolean {
  try {
    watchdog ??= vm && { script: new vm.Script('run()'), context: vm.createContext() }
    watchdog?.script.runInContext(Object.assign(watchdog.context, { run }), { timeout: Math.ceil(timeout) })
    if (watchdog) return true
  } catch (error) {
    // Any other error is from a host that has the module in name only.
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false
  }
  run()
  return true
}
