/** Milliseconds after which a compilation that a newer text waits for is given up. */
const PATIENCE = 5000

let worker
let running

/**
 * Compiles in a worker, so that no text can hang the page. It gives `{ html, problems, source }`, or `{ failure }` if
 * the compiler itself failed, or nothing if a newer text has come.
 */
export function compile(text, format) {
  return new Promise((resolve) => {
    const job = { text, format, resolve }
    if (!running) return start(job)
    running.next?.resolve()
    running.next = job
    running.timer ??= setTimeout(finish, PATIENCE, { failure: 'It took too long.' })
  })
}

function start(job) {
  running = job
  worker ??= Object.assign(new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }), {
    onmessage: ({ data }) => finish(data),
    onerror: ({ message = 'The compiler could not be loaded.' }) => finish({ failure: message }),
  })
  worker.postMessage({ text: job.text, format: job.format })
}

function finish(result) {
  const { resolve, next, timer } = running ?? {}
  running = undefined
  clearTimeout(timer)
  // A module that has failed to load is tried again only in a new worker.
  if (result.failure || result.problems.some(({ isFailedImport }) => isFailedImport)) {
    worker.terminate()
    worker = undefined
  }
  resolve?.(next ? undefined : result)
  if (next) start(next)
}
