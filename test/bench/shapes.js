import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { SHAPES } from './awkward-shapes.js'
import { ms, row } from './report.js'

const NAMES = Object.keys(SHAPES)

export const title = `${NAMES.length} awkward shapes at 1 MB, beside the same at 100 KB, within a heap of 512 MB`

/** A shape that ends its process is reported, and another process carries on after it. */
function resultsFor(dialect) {
  const script = fileURLToPath(new URL('shape-once.js', import.meta.url))
  const results = []
  while (results.length < NAMES.length) {
    const args = ['--max-old-space-size=512', script, dialect, results.length]
    const { stdout, status, error } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 120_000 })
    const lines = stdout.split('\n').filter(Boolean)
    results.push(...lines.map((line) => JSON.parse(line)))
    // The time may have gone on the shapes before it.
    if (status !== 0 && !(error && lines.length > 0))
      results.push({ name: NAMES[results.length], small: 0, large: 0, ending: 'CRASH out of time or memory' })
  }
  return results
}

export function run() {
  for (const dialect of [5, 4, 3]) {
    for (const { name, small, large, ending } of resultsFor(dialect)) {
      row(`Mau ${dialect}: ${name}`, ms(large), ms(small), `${(large / small).toFixed(1).padStart(5)} times; ${ending}`)
    }
  }
}
