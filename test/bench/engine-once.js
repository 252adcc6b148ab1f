// Highlights some code in a process of its own. Prints the time of loading, of the first pass, and of a warm one.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { median, timed } from './report.js'

const WARM_PASSES = 15
const BLOCKS_A_POST = 20

const [engine, file] = process.argv.slice(2)
const blocks = JSON.parse(readFileSync(file, 'utf8'))
const posts = Array.from({ length: Math.ceil(blocks.length / BLOCKS_A_POST) }, (_, index) =>
  blocks
    .slice(index * BLOCKS_A_POST, (index + 1) * BLOCKS_A_POST)
    .map(({ language, code }) => `[@source, ${language}]\n~~~~\n${code}\n~~~~\n`)
    .join('\n'),
)

// Each gives a pass, which loads the languages if it is the first. Counting the bytes flattens the strings.
const ENGINES = {
  async ours() {
    const mau = (await import('@mau-js/core')).createMau()
    return async () => {
      for (const text of posts) Buffer.byteLength((await mau.process(text)).output)
    }
  },
  prism() {
    const require = createRequire(import.meta.url)
    const prism = require('prismjs')
    return () => {
      for (const { language, code } of blocks) {
        if (!prism.languages[language]) require(`prismjs/components/prism-${language}.js`)
        Buffer.byteLength(prism.highlight(code, prism.languages[language], language))
      }
    }
  },
}

let pass
const loading = await timed(async () => {
  pass = await ENGINES[engine]()
})
const first = await timed(pass)
const later = []
while (later.length < WARM_PASSES) later.push(await timed(pass))
console.log(JSON.stringify({ first, withLoading: loading + first, warm: median(later) }))
