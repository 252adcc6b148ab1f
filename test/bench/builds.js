import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createMau } from '@mau-js/core'
import { run as runProcess } from '../support/processes.js'
import { corpus, INCLUDED, withoutFrontMatter } from './corpus.js'
import { asMuch, faster, inTurns, kilobytes, median, megabytes, row } from './report.js'
import { siteWith } from './site.js'

const FORMATS = {
  mau: (count) => corpus('mau', count, { includes: true }),
  md: (count) => corpus('markdown', count),
  mdx: (count) => corpus('markdown', count).map(withoutFrontMatter),
}

/** Every page in these formats and as a ready module, and an entry for each way of importing them all. */
async function site(count, extensions) {
  const pages = extensions.flatMap((extension) =>
    FORMATS[extension](count).map((text, index) => [`pages/${index}.${extension}`, text]),
  )
  const entry = (extension, options) =>
    `globalThis.pages = import.meta.glob('./pages/*.${extension}', ${JSON.stringify({ eager: true, ...options })})`
  const root = siteWith({
    ...Object.fromEntries(pages),
    ...INCLUDED,
    'mau.js': entry('mau', { import: 'html' }),
    'meta.js': entry('mau', { query: '?meta' }),
    'component.js': entry('mau', { query: '?component', import: 'default' }),
    'md.js': entry('md', { import: 'html' }),
    'mdx.js': entry('mdx', { import: 'default' }),
    'empty.js': 'console.log(1)',
  })
  const mau = createMau({ root })
  for (const [path, text] of pages.filter(([path]) => path.endsWith('.mau'))) {
    const { output } = await mau.process(text, { file: join(root, path) })
    writeFileSync(join(root, `${path}.ready`), `export const html = ${JSON.stringify(output)}`)
  }
  return root
}

const warm = (root, contender, entry) => async () => {
  const script = fileURLToPath(new URL('build-once.js', import.meta.url))
  return JSON.parse((await runProcess(process.execPath, [script, root, contender, entry], root)).stdout)
}

const cold = (root, contender, entry) => () => {
  rmSync(join(root, 'cache'), { recursive: true, force: true })
  return warm(root, contender, entry)()
}

async function measure(contenders, rounds) {
  const results = Object.entries(await inTurns(contenders, rounds))
  const middle = (runs) => ['time', 'cpu', 'memory'].map((key) => [key, median(runs.map((run) => run[key]))])
  return Object.fromEntries(results.map(([name, runs]) => [name, { ...runs[0], ...Object.fromEntries(middle(runs)) }]))
}

/** CPU time is the figure to go by on a busy machine. */
function compare(report, what, ours, theirs) {
  report(what, ours.time, theirs.time)
  report('  in CPU time', ours.cpu, theirs.cpu)
}

export const pages = {
  title: 'Vite builds of 210 highlighted pages',
  async run() {
    const root = await site(210, ['mau', 'md'])
    const { first, again, rust, ready, idle, none } = await measure(
      {
        first: cold(root, 'mau', 'mau.js'),
        again: warm(root, 'mau', 'mau.js'),
        rust: warm(root, 'ox-content', 'md.js'),
        ready: warm(root, 'ready', 'mau.js'),
        idle: warm(root, 'mau', 'empty.js'),
        none: warm(root, 'none', 'empty.js'),
      },
      9,
    )
    compare(faster, 'cold, beside a plugin on ox-content (Rust)', first, rust)
    compare(asMuch, 'cold, beside precompiled HTML', first, ready)
    compare(asMuch, 'warm, beside the same', again, ready)
    compare(asMuch, 'an app with no .mau file, beside no plugin', idle, none)
  },
}

export const components = {
  title: 'Vite builds of 210 highlighted pages as React components',
  async run() {
    const root = await site(210, ['mau', 'mdx'])
    const { ours } = await measure({ ours: cold(root, 'mau', 'component.js') }, 3)
    // One build takes about half a minute.
    const { mdx } = await measure({ mdx: warm(root, 'mdx', 'mdx.js') }, 1)
    compare(faster, 'cold, beside MDX with Shiki', ours, mdx)
    asMuch('  the JavaScript shipped', ours.bytes, mdx.bytes, kilobytes)
  },
}

export const scale = {
  title: 'Vite builds of 2,100 highlighted pages',
  async run() {
    const root = await site(2100, ['mau', 'md'])
    const { first, again, rust, ready, index } = await measure(
      {
        first: cold(root, 'mau', 'mau.js'),
        again: warm(root, 'mau', 'mau.js'),
        rust: warm(root, 'ox-content', 'md.js'),
        ready: warm(root, 'ready', 'mau.js'),
        // This build fails if any page is rendered.
        index: cold(root, 'mau-unrendered', 'meta.js'),
      },
      3,
    )
    asMuch('peak memory, cold, beside precompiled HTML', first.memory, ready.memory, megabytes)
    asMuch('peak memory, warm', again.memory, ready.memory, megabytes)
    compare(faster, 'cold, beside a plugin on ox-content (Rust)', first, rust)
    compare(asMuch, 'cold, beside precompiled HTML', first, ready)
    compare(asMuch, 'warm, beside the same', again, ready)
    faster('a ?meta index, beside a full import', index.time, first.time)
    const verdict = index.hasBody ? 'HOLDS A BODY' : 'no body'
    row('  the JavaScript shipped', kilobytes(index.bytes), kilobytes(first.bytes), verdict)
  },
}
