import { availableParallelism } from 'node:os'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { type HighlightJob, type HighlightResult, highlightHere } from '@mau-js/core/internal/compiler'
import { shippedFile } from '../shipped-file.ts'

// In characters of code. Starting a worker, or one more copy of a grammar, costs about as much as highlighting this.
const WORTH_A_WORKER = 150_000
const WORTH_A_GRAMMAR = 150_000
const BATCH = 8000
const MOST_WORKERS = Math.min(availableParallelism() - 1, 7)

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
      this.#dispatchSoon()
    })

  /** A turn later, so that all that the bundler has asked for is known, and the workers' answers are heard. */
  async #dispatchSoon(): Promise<void> {
    if (this.#scheduled) return
    this.#scheduled = true
    await nextTurn()
    this.#scheduled = false
    const wanted = Math.min(MOST_WORKERS, Math.floor(this.#waiting / WORTH_A_WORKER))
    while (this.#runners.length <= wanted) this.#runners.unshift(worker())
    for (const runner of this.#runners) while (runner.free > 0 && this.#feed(runner));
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

async function runHere(tasks: Task[]): Promise<void> {
  const results = tasks.map(({ job }) => highlightHere(job))
  for (const [index, result] of results.entries()) tasks[index]?.finish(result)
  await Promise.allSettled(results)
}

/** A pool of one thread, since a larger one would choose the thread by itself. It ends when it has been idle. */
function worker(): Runner {
  const filename = pathToFileURL(shippedFile('speed/worker.js')).href
  const options = {
    filename,
    minThreads: 0,
    maxThreads: 1,
    concurrentTasksPerWorker: 3,
    idleTimeout: 1000,
    execArgv: [],
  }
  const pool = import('tinypool').then(
    ({ Tinypool }) => new Tinypool({ ...options, resourceLimits: { maxYoungGenerationSizeMb: 6 } }),
  )
  return {
    languages: new Set(),
    free: options.concurrentTasksPerWorker,
    async run(tasks) {
      try {
        const results: HighlightResult[] = await (await pool).run(tasks.map(({ job }) => job))
        for (const [index, result] of results.entries()) tasks[index]?.finish(result)
      } catch {
        // If the fault is in a block and not in the worker, it comes again here, with its place.
        await runHere(tasks)
      }
    },
  }
}
