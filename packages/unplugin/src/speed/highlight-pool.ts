import { createRequire } from 'node:module'
import { availableParallelism } from 'node:os'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { type HighlightJob, type HighlightResult, highlightHere } from '@mau-js/core/internal/compiler'
import type { Tinypool } from 'tinypool'
import { shippedFile } from '../shipped-file.ts'

// In characters of code. Starting a worker, or one more copy of a grammar, costs about as much as highlighting this.
const WORTH_A_WORKER = 150_000
const WORTH_A_GRAMMAR = 150_000
/** The last core is not idle: V8 compiles and collects garbage there, and the bundler parses. */
const WORTH_THE_LAST_CORE = 1_000_000
const BATCH = 8000
const BATCHES_AHEAD = 4
/** Milliseconds after which a worker with nothing to do gives back its memory. */
const IDLE = 1000
const MOST_WORKERS = 7
const CORES = availableParallelism()

interface Task {
  job: HighlightJob
  finish(result: HighlightResult | Promise<HighlightResult>): void
}

interface Queue {
  tasks: Task[]
  size: number
}

/** This thread, or a worker. */
interface Runner {
  languages: Set<string>
  /** How many more batches it can be given. */
  free: number
  run(tasks: Task[]): Promise<void>
}

/** Spreads highlighting over the cores. Most of its time goes into warming up grammars, so a language stays where it began. */
export class HighlightPool {
  readonly #queues = new Map<string, Queue>()
  readonly #runners: Runner[] = [{ languages: new Set(), free: 1, run: runHere }]
  #waiting = 0
  #scheduled = false

  readonly highlight = (job: HighlightJob): Promise<HighlightResult> =>
    new Promise((finish) => {
      const queue = this.#queues.get(job.language) ?? { tasks: [], size: 0 }
      this.#queues.set(job.language, queue)
      queue.tasks.push({ job, finish })
      queue.size += job.code.length
      this.#waiting += job.code.length
      if (this.#runners.length <= workersWorth(this.#waiting)) this.#addWorker()
      this.#dispatchSoon()
    })

  /** A turn later, so that all that the bundler has asked for is known, and the workers' answers are heard. */
  async #dispatchSoon(): Promise<void> {
    if (this.#scheduled) return
    this.#scheduled = true
    await nextTurn()
    this.#scheduled = false
    for (const runner of this.#runners) while (runner.free > 0 && this.#feed(runner));
  }

  /** It gets its first work at once, and starts up while this thread is still parsing documents. */
  #addWorker(): void {
    const runner = worker(() => {
      this.#runners.splice(this.#runners.indexOf(runner), 1)
      this.#dispatchSoon()
    })
    this.#runners.unshift(runner)
    while (runner.free > 0 && this.#feed(runner));
  }

  #feed(runner: Runner): boolean {
    const language = this.#languageFor(runner)
    const queue = language === undefined ? undefined : this.#queues.get(language)
    if (language === undefined || !queue) return false
    const batch: Task[] = []
    let size = 0
    for (let task = queue.tasks.pop(); task; task = size < BATCH ? queue.tasks.pop() : undefined) {
      batch.push(task)
      size += task.job.code.length
    }
    queue.size -= size
    this.#waiting -= size
    if (queue.tasks.length === 0) this.#queues.delete(language)

    runner.languages.add(language)
    runner.free--
    runner.run(batch).then(() => {
      runner.free++
      this.#dispatchSoon()
    })
    return true
  }

  /** One that it knows, else one that nobody knows, else one with enough left to share. */
  #languageFor({ languages }: Runner): string | undefined {
    const waiting = [...this.#queues].sort(([, a], [, b]) => b.size - a.size)
    const chosen =
      waiting.find(([language]) => languages.has(language)) ??
      waiting.find(([language]) => this.#runners.every((runner) => !runner.languages.has(language))) ??
      waiting.find(([, { size }]) => size > WORTH_A_GRAMMAR)
    return chosen?.[0]
  }
}

function workersWorth(characters: number): number {
  const spareCores = CORES - (characters < WORTH_THE_LAST_CORE ? 2 : 1)
  return Math.min(MOST_WORKERS, spareCores, characters / WORTH_A_WORKER)
}

async function runHere(tasks: Task[]): Promise<void> {
  const results = tasks.map(({ job }) => highlightHere(job))
  for (const [index, result] of results.entries()) tasks[index]?.finish(result)
  await Promise.allSettled(results)
}

/** A pool of one thread, since a larger one would choose the thread by itself. */
function worker(onEnd: () => void): Runner {
  let pool: Tinypool | undefined
  let idle: NodeJS.Timeout | undefined
  const runner: Runner = {
    languages: new Set(),
    free: BATCHES_AHEAD,
    async run(tasks) {
      clearTimeout(idle)
      try {
        pool ??= startThread()
        const results: HighlightResult[] = await pool.run(tasks.map(({ job }) => job))
        for (const [index, result] of results.entries()) tasks[index]?.finish(result)
      } catch {
        // If the fault is in a block and not in the worker, it comes again here, with its place.
        await runHere(tasks)
      }
      clearTimeout(idle)
      idle = setTimeout(end, IDLE).unref()
    },
  }
  function end(): void {
    if (runner.free < BATCHES_AHEAD) return
    onEnd()
    pool?.destroy()
  }
  return runner
}

function startThread(): Tinypool {
  // Required, since an import would wait until this thread has nothing to do.
  const library: typeof import('tinypool') = createRequire(import.meta.url)('tinypool')
  return new library.Tinypool({
    filename: pathToFileURL(shippedFile('speed/worker.js')).href,
    minThreads: 1,
    maxThreads: 1,
    concurrentTasksPerWorker: BATCHES_AHEAD,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  })
}
