import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createMau } from '@mau-js/core'
import { run as runProcess } from '../support/processes.js'
import { corpus } from './corpus.js'
import { atMost, faster, inTurns, kilobytes, median, megabytes, row } from './report.js'
import { siteWith } from './site.js'

const ROUNDS = 5
/** A short build swings more, and costs little. */
const SHORT_ROUNDS = 21

/** Every page in three formats, and an entry for each way of importing them all. */
function site(count) {
  const pages = (format, extension) => corpus(format, count).map((text, index) => [`pages/${index}.${extension}`, text])
  const entry = (extension, options) =>
    `globalThis.pages = import.meta.glob('./pages/*.${extension}', ${JSON.stringify({ eager: true, ...options })})`
  return siteWith({
    ...Object.fromEntries([...pages('mau', 'mau'), ...pages('markdown', 'md'), ...pages('markdown', 'mdx')]),
    'mau.js': entry('mau', { import: 'html' }),
    'meta.js': entry('mau', { query: '?meta' }),
    'component.js': entry('mau', { query: '?component', import: 'default' }),
    'md.js': entry('md', { import: 'html' }),
    'mdx.js': entry('mdx', { import: 'default' }),
    'empty.js': 'console.log(1)',
  })
}

const warm = (root, contender, entry) => async () => {
  const script = fileURLToPath(new URL('build-once.js', import.meta.url))
  return JSON.parse((await runProcess(process.execPath, [script, root, contender, entry], root)).stdout)
}

const cold = (root, contender, entry) => () => {
  rmSync(join(root, 'cache'), { recursive: true, force: true })
  return warm(root, contender, entry)()
}

async function measure(contenders, rounds = ROUNDS) {
  const results = Object.entries(await inTurns(contenders, rounds))
  const middle = (runs, key) => median(runs.map((run) => run[key]))
  return Object.fromEntries(
    results.map(([name, runs]) => [name, { ...runs[0], time: middle(runs, 'time'), memory: middle(runs, 'memory') }]),
  )
}

async function writeReadyModules(root) {
  const mau = createMau()
  const modules = {}
  for (const [index, text] of corpus('mau').entries()) {
    modules[join(root, `pages/${index}.mau`)] =
      `export const html = ${JSON.stringify((await mau.process(text)).output)}`
  }
  writeFileSync(join(root, 'ready.json'), JSON.stringify(modules))
}

export const pages = {
  title: 'Vite builds of 200 highlighted pages',
  async run() {
    const root = site(200)
    await writeReadyModules(root)
    const { ours, markdown, mdx } = await measure({
      ours: cold(root, 'mau', 'mau.js'),
      markdown: warm(root, 'markdown', 'md.js'),
      mdx: warm(root, 'mdx', 'mdx.js'),
    })
    faster('cold, beside vite-plugin-markdown with Shiki', ours.time, markdown.time, 2)
    atMost('  its peak memory', ours.memory, markdown.memory, 1, megabytes)
    faster('cold, beside MDX with Shiki', ours.time, mdx.time, 5)

    const { again, ready } = await measure(
      { again: warm(root, 'mau', 'mau.js'), ready: warm(root, 'ready', 'mau.js') },
      SHORT_ROUNDS,
    )
    atMost('warm, beside a plugin that returns ready strings', again.time, ready.time, 2)

    const { idle, none } = await measure(
      { idle: warm(root, 'mau', 'empty.js'), none: warm(root, 'none', 'empty.js') },
      SHORT_ROUNDS,
    )
    atMost('an app with no .mau file, beside no plugin', idle.time, none.time)
  },
}

export const components = {
  title: 'Vite builds of 200 pages as React components',
  async run() {
    const root = site(200)
    const { ours, mdx, plain, mdxPlain } = await measure({
      ours: cold(root, 'mau', 'component.js'),
      mdx: warm(root, 'mdx', 'mdx.js'),
      plain: cold(root, 'mau-plain', 'component.js'),
      mdxPlain: warm(root, 'mdx-plain', 'mdx.js'),
    })
    faster('highlighted and cold, beside MDX with Shiki', ours.time, mdx.time, 5)
    atMost('  the JavaScript shipped', ours.bytes, mdx.bytes, 1, kilobytes)
    faster('not highlighted, beside MDX', plain.time, mdxPlain.time)
    atMost('  the JavaScript shipped', plain.bytes, mdxPlain.bytes, undefined, kilobytes)
  },
}

export const scale = {
  title: 'Vite builds of 2,000 highlighted pages',
  async run() {
    const [small, large] = [site(200), site(2000)]
    const { few, many, index } = await measure({
      few: cold(small, 'mau', 'mau.js'),
      many: cold(large, 'mau', 'mau.js'),
      // This build fails if any page is rendered.
      index: cold(large, 'mau-unrendered', 'meta.js'),
    })
    atMost('cold, beside 200 pages', many.time, few.time, 11)
    atMost('  its peak memory, beside 1.5 GB', many.memory, 1.5e9, 1, megabytes)
    faster('a ?meta index, beside a full import', index.time, many.time)
    row(
      '  the JavaScript shipped',
      kilobytes(index.bytes),
      kilobytes(many.bytes),
      index.hasBody ? 'HOLDS A BODY' : 'no body',
    )
  },
}
