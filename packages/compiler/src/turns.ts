/** In milliseconds. */
const PATIENCE = 20

let last: Promise<unknown> = Promise.resolve()

/**
 * Starts some work once the work before it has ended, or is waiting for something slow. A bundler asks for hundreds of
 * modules at once. If their steps were interleaved, all their trees would be alive together, and the garbage collector
 * would copy each of them twice.
 */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const before = last
  let pass = () => {}
  last = new Promise<void>((resolve) => {
    pass = resolve
  })
  return before.then(() => {
    const timer = setTimeout(pass, PATIENCE)
    return work().finally(() => {
      clearTimeout(timer)
      pass()
    })
  })
}
