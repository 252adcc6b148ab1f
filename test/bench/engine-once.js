// Tokenises the posts' code in a process of its own. Prints the time of the first pass, with loading, and of the third.
import { createMau, walk } from '@mau-js/core'
import { corpus } from './corpus.js'
import { timed } from './report.js'

const blocks = []
for (const text of corpus('mau')) {
  walk(createMau().parse(text).tree, ({ type, language, content }) => {
    if (type === 'source') blocks.push({ language, code: content.map((line) => line.lineContent).join('\n') })
  })
}

async function shikiWith(engineOf) {
  const shiki = await import('shiki')
  const [theme, langs] = ['github-light', [...new Set(blocks.map(({ language }) => language))]]
  const highlighter = await shiki.createHighlighter({ themes: [theme], langs, engine: engineOf(shiki) })
  return ({ code, language }) => highlighter.codeToTokensBase(code, { lang: language, theme })
}

const ENGINES = {
  ours: async () => (await import('@mau-js/core/internal/highlight')).highlightWithShiki,
  javascript: () => shikiWith((shiki) => shiki.createJavaScriptRegexEngine()),
  oniguruma: () => shikiWith((shiki) => shiki.createOnigurumaEngine(import('shiki/wasm'))),
}

let highlight
async function pass() {
  highlight ??= await ENGINES[process.argv[2]]()
  await Promise.all(blocks.map(highlight))
}
const [cold, , warm] = [await timed(pass), await timed(pass), await timed(pass)]
console.log(JSON.stringify({ cold, warm }))
