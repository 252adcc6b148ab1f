export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1]
}

/** Runs the contenders in turn, round after round, so that a busy moment falls on all alike. Gives their results. */
export async function inTurns(contenders, rounds) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) results[name].push(await run(round))
  }
  return results
}

export async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

export const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`
export const kilobytes = (bytes) => `${(bytes / 1e3).toFixed(0)} KB`
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`

export function row(what, ours, theirs, verdict) {
  console.log(`  ${what.padEnd(54)}${ours.padStart(10)}${theirs.padStart(11)}   ${verdict}`)
}

export function faster(what, ours, theirs) {
  row(what, ms(ours), ms(theirs), `${(theirs / ours).toFixed(2)} times as fast`)
}

export function asMuch(what, ours, theirs, unit = ms) {
  row(what, unit(ours), unit(theirs), `${(ours / theirs).toFixed(2)} times ${unit === ms ? 'the time' : 'as much'}`)
}
