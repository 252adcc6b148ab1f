// One Vite build in a process of its own. Prints its time, from before Vite is loaded, its CPU time and its peak memory.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { withoutFrontMatter } from './corpus.js'

const started = performance.now()
const [root, contender, entry] = process.argv.slice(2)

const LANGUAGES = ['python', 'typescript', 'javascript', 'bash', 'yaml', 'css']
const shiki = async () => (await import('shiki')).createHighlighter({ themes: ['github-light'], langs: LANGUAGES })
const mau = async (options) =>
  (await import('vite-plugin-mau')).default({ framework: 'react', cache: 'cache', ...options })
const mdx = async (rehypePlugins) => (await import('@mdx-js/rollup')).default({ rehypePlugins })

const loading = (id, moduleOf) => ({
  name: contender,
  load: { filter: { id }, handler: (file) => ({ code: moduleOf(file), map: { mappings: '' }, moduleType: 'js' }) },
})

const PLUGINS = {
  none: () => [],
  mau: () => mau(),
  'mau-unrendered': () =>
    mau({
      highlighter() {
        throw new Error('A page was rendered.')
      },
    }),
  // The least that a plugin can do with it.
  async 'ox-content'() {
    const { parseAndRender, highlightHtmlCodeBlocks } = await import('@ox-content/napi')
    return loading(/\.md$/, (id) => {
      const { html } = parseAndRender(withoutFrontMatter(readFileSync(id, 'utf8')), { gfm: true })
      return `export const html = ${JSON.stringify(highlightHtmlCodeBlocks(html).html)}`
    })
  },
  async mdx() {
    const { default: rehypeShiki } = await import('@shikijs/rehype/core')
    return mdx([[rehypeShiki, await shiki(), { theme: 'github-light' }]])
  },
  ready: () => loading(/\.mau$/, (id) => readFileSync(`${id}.ready`, 'utf8')),
}

const { build } = await import('vite')
const rolldownOptions = { input: join(root, entry), external: [/^react/] }
const plugins = [await PLUGINS[contender]()]
const { output } = await build({
  root,
  configFile: false,
  logLevel: 'error',
  plugins,
  build: { rolldownOptions, reportCompressedSize: false },
})
const time = performance.now() - started
const { user, system } = process.cpuUsage()
const memory = process.resourceUsage().maxRSS * 1024
const code = output.map((chunk) => chunk.code ?? '').join('')
console.log(
  JSON.stringify({
    time,
    cpu: (user + system) / 1000,
    memory,
    bytes: Buffer.byteLength(code),
    hasBody: code.includes('It took me an afternoon'),
  }),
)
