// The same posts in Mau and in Markdown, built by the command of a documentation tool.
import { appendFileSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { installedHost } from '../support/installed-host.js'
import { corpus } from './corpus.js'
import { faster, median } from './report.js'
import { siteWith } from './site.js'

const PAGES = 105
const ROUNDS = 5
/** In milliseconds. No round is begun that would end later. */
const BUDGET = 170_000
const EXTENSIONS = { mau: 'mau', markdown: 'md' }

const fromApps = (path) => readFileSync(new URL(`../../playground/apps/${path}`, import.meta.url))
const PICTURE = fromApps('starlight/src/assets/hills.png')

/** A site of `count` posts, with its two kinds of build. `edited` follows `cold`, whose caches it finds. */
function siteOf(tool, { command, folder, output, caches }, format, count, files) {
  const pathOf = (index) => `${folder}/post-${index}.${EXTENSIONS[format]}`
  const posts = corpus(format, count).flatMap((text, index) => [
    [pathOf(index), text],
    [`public/images/${index + 1}.png`, PICTURE],
  ])
  const root = tool.install(
    siteWith({ 'package.json': fromApps(`${tool.name}/package.json`), ...Object.fromEntries(posts), ...files }),
  )

  async function build(expected) {
    const start = performance.now()
    const env = { NODE_OPTIONS: `--import=${new URL('cpu-on-exit.js', import.meta.url)}` }
    const { stderr } = await tool.run(root, command, env)
    const time = performance.now() - start
    const pages = readdirSync(join(root, output), { recursive: true }).filter((path) => path.endsWith('.html'))
    if (pages.length < count || !pages.some((path) => readFileSync(join(root, output, path)).includes(expected)))
      throw new Error(`The site in ${format} lacks pages, or the words "${expected}".`)
    return { time, cpu: [...stderr.matchAll(/^CPU time: (.*)/gm)].reduce((sum, [, cpu]) => sum + Number(cpu), 0) }
  }

  return {
    root,
    cold() {
      for (const path of [output, 'node_modules/.cache', 'node_modules/.vite', ...caches])
        rmSync(join(root, path), { recursive: true, force: true })
      return build('It took me an afternoon')
    },
    edited(round) {
      const words = `Edited in round ${round}`
      const block =
        format === 'mau' ? `[@source, python]\n----\nedit(${round})\n----` : `~~~python\nedit(${round})\n~~~`
      appendFileSync(join(root, pathOf(0)), `\n${words}.\n\n${block}\n`)
      return build(words)
    },
  }
}

/** Runs the builds in turns. Gives a function that prints the medians of two of them. */
async function measure(builds, rounds) {
  const results = Object.fromEntries(Object.keys(builds).map((name) => [name, []]))
  const start = performance.now()
  for (let round = 0; round < rounds; round++) {
    if (round > 0 && ((performance.now() - start) * (round + 1)) / round > BUDGET) break
    for (const [name, build] of Object.entries(builds)) results[name].push(await build(round))
  }
  const middle = (name, key) => median(results[name].map((result) => result[key]))
  return (what, ours, theirs) => {
    faster(what, middle(ours, 'time'), middle(theirs, 'time'))
    faster('  in CPU time', middle(ours, 'cpu'), middle(theirs, 'cpu'))
  }
}

const STARLIGHT = {
  command: ['astro', 'build'],
  folder: 'src/content/docs',
  output: 'dist',
  caches: ['.astro', 'node_modules/.astro'],
}

export function starlightSite(tool, format, count, options = {}) {
  const isMau = format === 'mau'
  return siteOf(tool, STARLIGHT, format, count, {
    'astro.config.js': `import starlight from '@astrojs/starlight'
${isMau ? "import mau from 'astro-mau/starlight'" : ''}
export default { integrations: [starlight({ title: 'Notes', plugins: [${isMau ? `mau(${JSON.stringify(options)})` : ''}] })] }`,
    'src/content.config.js': fromApps('starlight/src/content.config.js'),
  })
}

export const starlight = {
  title: `Starlight builds of ${PAGES} pages, beside the same pages in Markdown`,
  async run(count = PAGES, rounds = ROUNDS) {
    const tool = await installedHost('starlight')
    if (!tool.runs) return
    const [mau, markdown] = ['mau', 'markdown'].map((format) => starlightSite(tool, format, count))
    const own = starlightSite(tool, 'mau', count, { expressiveCode: false }).cold
    const compare = await measure(
      { cold: mau.cold, theirs: markdown.cold, own, edited: mau.edited, theirsEdited: markdown.edited },
      rounds,
    )
    compare('after one page is edited', 'edited', 'theirsEdited')
    compare('cold', 'cold', 'theirs')
    compare('cold, with our own code blocks', 'own', 'theirs')
  },
}

const VITEPRESS = {
  command: ['vitepress', 'build'],
  folder: 'posts',
  output: '.vitepress/dist',
  caches: ['.vitepress/cache'],
}

function vitePressSite(tool, format, count) {
  const config = "{ title: 'Notes', ignoreDeadLinks: true }"
  return siteOf(tool, VITEPRESS, format, count, {
    '.vitepress/config.js':
      format === 'mau'
        ? `import { withMau } from 'vite-plugin-mau/vitepress'\nexport default withMau(${config})`
        : `export default ${config}`,
  })
}

export const vitepress = {
  title: `VitePress builds of ${PAGES} pages, beside the same pages in Markdown`,
  async run(count = PAGES, rounds = ROUNDS) {
    const tool = await installedHost('vitepress')
    if (!tool.runs) return
    const [mau, markdown] = ['mau', 'markdown'].map((format) => vitePressSite(tool, format, count))
    const compare = await measure(
      { cold: mau.cold, theirs: markdown.cold, edited: mau.edited, theirsEdited: markdown.edited },
      rounds,
    )
    compare('after one page is edited', 'edited', 'theirsEdited')
    compare('cold', 'cold', 'theirs')
  },
}
