import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createMau, walk } from '@mau-js/core'
import { run as runProcess } from '../support/processes.js'
import { corpus } from './corpus.js'
import { faster, inTurns, kilobytes, median } from './report.js'

const ROUNDS = 7
/** In characters: the code in one language of a blog of some forty posts. */
const AMOUNT = 250_000
const LINES_A_BLOCK = 12

export const title = 'Mau text to highlighted HTML, code only, beside Prism on the bare code'

function* pythonOfPosts() {
  const mau = createMau()
  for (const text of corpus('mau', 1000)) {
    const codes = []
    walk(mau.parse(text).tree, ({ type, language, content }) => {
      if (type === 'source' && language === 'python') codes.push(content.map((line) => line.lineContent).join('\n'))
    })
    yield* codes
  }
}

/** The core's own source, cut at empty lines. */
function* typescriptOfCore() {
  const folder = fileURLToPath(new URL('../../packages/core/src', import.meta.url))
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    if (!name.endsWith('.ts')) continue
    const lines = `(?:.*\n){${LINES_A_BLOCK - 4}}(?:.+\n)*`
    for (const [code] of readFileSync(join(folder, name), 'utf8').matchAll(lines)) yield code.trim()
  }
}

function blocksOf(language, codes) {
  const blocks = []
  let size = 0
  for (const code of codes) {
    blocks.push({ language, code })
    size += code.length
    if (size >= AMOUNT) break
  }
  return { blocks, size }
}

export async function run() {
  const script = fileURLToPath(new URL('engine-once.js', import.meta.url))
  const folder = mkdtempSync(join(tmpdir(), 'mau-bench-'))
  const file = join(folder, 'blocks.json')
  const once = (engine) => async () => JSON.parse((await runProcess(process.execPath, [script, engine, file])).stdout)
  for (const [name, codes] of Object.entries({ Python: pythonOfPosts(), TypeScript: typescriptOfCore() })) {
    const { blocks, size } = blocksOf(name.toLowerCase(), codes)
    writeFileSync(file, JSON.stringify(blocks))
    const runs = await inTurns({ ours: once('ours'), prism: once('prism') }, ROUNDS)
    const times = (state) => [runs.ours, runs.prism].map((all) => median(all.map((one) => one[state])))
    faster(`${kilobytes(size)} of ${name}, warm`, ...times('warm'))
    faster('  a first pass, which loads the language', ...times('first'))
    faster('  the same, with loading all of Mau and of Prism', ...times('withLoading'))
  }
  rmSync(folder, { recursive: true })
}
