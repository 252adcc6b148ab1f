import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { parseAndRender } from '@ox-content/napi'
import { createMarkdownExit } from 'markdown-exit'
import markdownIt from 'markdown-it'
import { corpus, INCLUDED, withoutFrontMatter } from './corpus.js'
import { faster, inTurns, median, timed } from './report.js'
import { siteWith } from './site.js'

const WARM_UP = 4
const ROUNDS = 15

export const title = 'Text to HTML, 210 posts, no highlighting'

export async function run() {
  const root = siteWith(INCLUDED)
  const file = join(root, 'post.mau')
  const mau = createMau({ root, highlighter: 'none' })
  const [it, exit] = [markdownIt(), createMarkdownExit()]
  const markdown = corpus('markdown').map(withoutFrontMatter)
  const all = (posts, render) => () =>
    timed(async () => {
      // Reading the bytes makes the engine really join a string that was built in pieces.
      for (const text of posts) Buffer.byteLength(await render(text))
    })
  const times = await inTurns(
    {
      mau: all(corpus('mau', 210, { includes: true }), async (text) => (await mau.process(text, { file })).output),
      exit: all(markdown, (text) => exit.render(text)),
      it: all(markdown, (text) => it.render(text)),
      rust: all(markdown, (text) => parseAndRender(text, { gfm: true }).html),
    },
    WARM_UP + ROUNDS,
  )
  const time = (name) => median(times[name].slice(WARM_UP))
  faster('beside markdown-exit', time('mau'), time('exit'))
  faster('beside markdown-it', time('mau'), time('it'))
  faster('beside ox-content (Rust)', time('mau'), time('rust'))
}
