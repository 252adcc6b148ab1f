// Runs the awkward shapes in one dialect at two sizes, and prints a line of JSON after each.
import { createMau, MauError } from '@mau-js/core'
import { SHAPES } from './awkward-shapes.js'
import { timed } from './report.js'

const [dialect, first = 0] = process.argv.slice(2).map(Number)
const mau = createMau({ dialect })

async function measure(text) {
  let ending = 'a document'
  const run = () =>
    mau.process(text).then(
      ({ output }) => Buffer.byteLength(output),
      (error) => (ending = error instanceof MauError ? error.code : `CRASH ${error}`),
    )
  const time = Math.min(await timed(run), await timed(run))
  return { time, ending }
}

for (const [name, make] of Object.entries(SHAPES).slice(first)) {
  const [small, large] = [await measure(make(100_000)), await measure(make(1_000_000))]
  console.log(JSON.stringify({ name, small: small.time, large: large.time, ending: large.ending }))
}
