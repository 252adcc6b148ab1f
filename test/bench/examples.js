import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run as runProcess } from '../support/processes.js'
import { asMuch, faster, median, megabytes, ms, row } from './report.js'
import { siteWith } from './site.js'

export const title = 'Examples that import Zod and Vite, checked and with hovers, beside twoslash (on Linux)'

const EXAMPLES = [
  (n) => `import { z } from 'zod'
const User${n} = z.object({ name: z.string().min(${n}), age: z.number().int(), tags: z.array(z.string()).optional() })
type User = z.infer<typeof User${n}>
const result = User${n}.safeParse({ name: 'Ada', age: ${n} })
if (result.success) console.log(result.data.name.toUpperCase())`,
  (n) => `import { defineConfig, type Plugin } from 'vite'
const text${n}: Plugin = {
  name: 'text-${n}',
  transform: (code, id) => (id.endsWith('.txt') ? { code: JSON.stringify(code) } : null),
}
export default defineConfig({ plugins: [text${n}], server: { port: ${n} }, build: { outDir: 'dist' } })`,
]

function siteOf(count, perPage) {
  // A page is about one library. Changing from one to the other costs twoslash much time.
  const block = (n) =>
    `Step ${n}.\n\n[@source, ts, #check]\n----\n${EXAMPLES[Math.floor(n / perPage) % EXAMPLES.length](n)}\n----\n`
  const page = (number) => Array.from({ length: perPage }, (_, at) => block(number * perPage + at)).join('\n')
  const pages = Array.from({ length: count / perPage }, (_, number) => [`pages/${number}.mau`, page(number)])
  const root = siteWith({ ...Object.fromEntries(pages), 'tsconfig.json': '{ "compilerOptions": { "strict": true } }' })
  symlinkSync(fileURLToPath(new URL('node_modules', import.meta.url)), join(root, 'node_modules'))
  return root
}

async function warm(root, contender) {
  const script = fileURLToPath(new URL('examples-once.js', import.meta.url))
  return JSON.parse((await runProcess(process.execPath, [script, root, contender], root)).stdout)
}

function cold(root, contender) {
  rmSync(join(root, 'cache'), { recursive: true, force: true })
  return warm(root, contender)
}

export async function run() {
  if (process.platform !== 'linux') return
  const root = siteOf(200, 10)
  const theirs = await cold(root, 'twoslash')
  const ours = await cold(root, 'together')
  faster('200 examples in 20 pages, cold, in CPU time', ours.cpu, theirs.cpu)
  asMuch('  peak memory', ours.memory, theirs.memory, megabytes)
  row('  hovers', String(ours.hovers), String(theirs.hovers), '')
  const again = await warm(root, 'together')
  row('  warm', ms(again.cpu), '', `${again.checkers} TypeScript processes`)
  faster('  in 100 pages', (await cold(siteOf(200, 2), 'together')).cpu, theirs.cpu)
  faster('  the same, one page after another', (await cold(siteOf(200, 2), 'one-by-one')).cpu, theirs.cpu)
  asMuch('2,000 examples, beside our 200', (await cold(siteOf(2000, 10), 'together')).cpu, ours.cpu)
  row('From a save to its diagnostics, by the clock', ms(median((await cold(root, 'saves')).saves)), '', '')
}
