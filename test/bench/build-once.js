// One Vite build in a process of its own. Prints its time, from before anything is loaded, and its peak memory.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

const started = performance.now()
const [root, contender, entry] = process.argv.slice(2)

const LANGUAGES = ['python', 'typescript', 'javascript', 'bash', 'yaml', 'css']
const shiki = async () => (await import('shiki')).createHighlighter({ themes: ['github-light'], langs: LANGUAGES })
const mau = async (options) =>
  (await import('vite-plugin-mau')).default({ framework: 'react', cache: 'cache', ...options })
const mdx = async (rehypePlugins) => (await import('@mdx-js/rollup')).default({ rehypePlugins })

const PLUGINS = {
  none: () => [],
  mau: () => mau(),
  'mau-plain': () => mau({ highlighter: 'none' }),
  'mau-unrendered': () =>
    mau({
      highlighter() {
        throw new Error('A page was rendered.')
      },
    }),
  async markdown() {
    const [{ plugin, Mode }, highlighter] = await Promise.all([import('vite-plugin-markdown'), shiki()])
    const highlight = (code, lang) => highlighter.codeToHtml(code, { lang, theme: 'github-light' })
    return plugin({ mode: [Mode.HTML], markdownIt: { highlight } })
  },
  async mdx() {
    const { default: rehypeShiki } = await import('@shikijs/rehype/core')
    return mdx([[rehypeShiki, await shiki(), { theme: 'github-light' }]])
  },
  'mdx-plain': () => mdx([]),
  ready() {
    const modules = JSON.parse(readFileSync(join(root, 'ready.json'), 'utf8'))
    return {
      name: 'ready',
      load: { filter: { id: /\.mau$/ }, handler: (id) => ({ code: modules[id], map: { mappings: '' } }) },
    }
  },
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
const memory = process.resourceUsage().maxRSS * 1024
const code = output.map((chunk) => chunk.code ?? '').join('')
console.log(
  JSON.stringify({ time, memory, bytes: Buffer.byteLength(code), hasBody: code.includes('It took me an afternoon') }),
)
