import { createMau } from '@mau-js/core'
import { createMarkdownExit } from 'markdown-exit'
import markdownIt from 'markdown-it'
import { markdownToHtml } from 'satteri'
import { corpus } from './corpus.js'
import { faster, inTurns, median, timed } from './report.js'

const WARM_UP = 10
const ROUNDS = 41

export const title = 'Text to HTML, 200 posts (1 MB), no highlighting'

export async function run() {
  const mau = createMau({ highlighter: 'none' })
  const [it, exit] = [markdownIt(), createMarkdownExit()]
  const all = (format, render) => {
    const posts = corpus(format)
    return () =>
      timed(async () => {
        // Reading the bytes makes the engine really join a string that was built in pieces.
        for (const text of posts) Buffer.byteLength(await render(text))
      })
  }
  const times = await inTurns(
    {
      mau: all('mau', async (text) => (await mau.process(text)).output),
      it: all('markdown', (text) => it.render(text)),
      exit: all('markdown', (text) => exit.render(text)),
      satteri: all('markdown', (text) => markdownToHtml(text).html),
    },
    WARM_UP + ROUNDS,
  )
  const time = (name) => median(times[name].slice(WARM_UP))
  faster('beside markdown-it', time('mau'), time('it'), 4)
  faster('beside markdown-exit', time('mau'), time('exit'), 2)
  faster('beside Sätteri', time('mau'), time('satteri'))
}
