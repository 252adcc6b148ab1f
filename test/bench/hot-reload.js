import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { createServer } from 'vite'
import mau from 'vite-plugin-mau'
import { launchBrowser } from '../support/browser.js'
import { post } from './corpus.js'
import { atMost, inTurns, median } from './report.js'
import { siteWith } from './site.js'

const WARM_UP = 5
const ROUNDS = 31

export const title = 'Hot reload in Vite and Chromium, from the save to the changed DOM'

/** Ten sections have 30 code blocks. Wrapping their prose and adding more makes 1,000 lines. */
function longPost() {
  const lines = post(1, 'mau', 10).split('\n')
  while (lines.length < 1000)
    lines.push(lines.length % 5 === 0 ? '' : `Line ${lines.length} of the closing notes, with \`code\` and *stress*.`)
  return lines.join('\n')
}

export async function run() {
  const texts = {
    'post.mau': (mark) => `${mark}\n\n${longPost()}`,
    'small.js': (mark) => `export const html = '${mark}'`,
  }
  const root = siteWith({
    'post.mau': texts['post.mau']('start'),
    'small.js': texts['small.js']('start'),
    'index.html': '<!doctype html><header></header><main></main><script type="module" src="/main.js"></script>',
    'main.js': `import * as post from './post.mau'
      import * as small from './small.js'
      const show = (selector) => ({ html }) => {
        const arrived = performance.timeOrigin + performance.now()
        document.querySelector(selector).innerHTML = html
        window.changed?.([performance.timeOrigin + performance.now(), arrived])
      }
      show('main')(post)
      show('header')(small)
      import.meta.hot.accept('./post.mau', show('main'))
      import.meta.hot.accept('./small.js', show('header'))`,
  })
  const server = await createServer({
    root,
    logLevel: 'error',
    plugins: [mau({ cache: false })],
    server: { host: '127.0.0.1', port: 0 },
  })
  await server.listen()
  const browser = await launchBrowser()
  const page = await browser.newPage()
  await page.goto(server.resolvedUrls.local[0])
  await page.locator('main pre').first().waitFor()

  const save = (file) => async (round) => {
    const text = texts[file](`Edit ${round}`)
    await page.evaluate(() => {
      window.next = new Promise((changed) => Object.assign(window, { changed }))
    })
    // The watcher drops a second change that comes soon after the first.
    await pause(150)
    const saved = performance.timeOrigin + performance.now()
    writeFileSync(join(root, file), text)
    return (await page.evaluate(() => window.next)).map((time) => time - saved)
  }
  const times = await inTurns({ post: save('post.mau'), small: save('small.js') }, WARM_UP + ROUNDS)
  await Promise.all([browser.close(), server.close()])
  const both = (moment) =>
    [times.post, times.small].map((runs) => median(runs.slice(WARM_UP).map((run) => run[moment])))
  atMost('a 1,000-line post, beside a small module', ...both(0), 1.5)
  atMost('  before the browser parses the new HTML', ...both(1))
}
