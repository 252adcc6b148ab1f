import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import react from '@vitejs/plugin-react'
import { createServer } from 'vite'
import mau from 'vite-plugin-mau'
import { launchBrowser } from '../support/browser.js'
import { INCLUDED, post } from './corpus.js'
import { asMuch, inTurns, median } from './report.js'
import { siteWith } from './site.js'

const WARM_UP = 5
const ROUNDS = 31

export const title = 'HMR in Vite and Chromium, from the save of a post'

const POST = post(1, 'mau', { includes: true })
const postWith = (mark) => POST.replace('\n\n== ', `\n\n${mark}\n\n== `)
const NOW = 'performance.timeOrigin + performance.now()'

/** Each has a post and a small file to save, and calls `changed` with the time at which a save has arrived. */
const APPS = {
  'until the module is in the browser, beside a small one': {
    saved: { 'post.mau': postWith, 'small.js': (mark) => `export const html = '${mark}'` },
    plugins: () => [],
    main: `import { html } from './post.mau'
      import './small.js'
      document.querySelector('main').innerHTML = html
      import.meta.hot.accept(['./post.mau', './small.js'], () => window.changed(${NOW}))`,
  },
  'until the DOM has changed, beside a small component': {
    saved: { 'post.mau': postWith, 'Small.jsx': (mark) => `export default function Small() { return <p>${mark}</p> }` },
    plugins: () => react(),
    main: `import { createRoot } from 'react-dom/client'
      import Post from './post.mau?component'
      import Small from './Small.jsx'
      const main = document.querySelector('main')
      createRoot(main).render(<><Small /><Post /></>)
      new MutationObserver(() => main.textContent.includes(window.mark) && window.changed(${NOW}))
        .observe(main, { subtree: true, childList: true, characterData: true })`,
  },
}

async function timesOf({ saved, plugins, main }, browser) {
  const root = siteWith({
    ...INCLUDED,
    ...Object.fromEntries(Object.entries(saved).map(([file, text]) => [file, text('Start')])),
    'index.html': '<!doctype html><main></main><script type="module" src="/main.jsx"></script>',
    'main.jsx': main,
  })
  const server = await createServer({
    root,
    logLevel: 'error',
    cacheDir: join(root, 'node_modules/.vite'),
    plugins: [mau({ cache: 'cache', framework: 'react' }), plugins()],
    server: { host: '127.0.0.1', port: 0 },
  })
  await server.listen()
  const page = await browser.newPage()
  await page.goto(server.resolvedUrls.local[0])
  await page.locator('main pre').first().waitFor()

  const save = (file) => async (round) => {
    const mark = `Edit ${round} of ${file}`
    const text = saved[file](mark)
    await page.evaluate((mark) => {
      window.next = new Promise((changed) => Object.assign(window, { changed, mark }))
    }, mark)
    // The watcher drops a second change that comes soon after the first.
    await pause(150)
    const start = performance.timeOrigin + performance.now()
    writeFileSync(join(root, file), text)
    return (await page.evaluate(() => window.next)) - start
  }
  const times = await inTurns(
    Object.fromEntries(Object.keys(saved).map((file) => [file, save(file)])),
    WARM_UP + ROUNDS,
  )
  await Promise.all([page.close(), server.close()])
  return Object.values(times).map((runs) => median(runs.slice(WARM_UP)))
}

export async function run() {
  const browser = await launchBrowser()
  try {
    for (const [what, app] of Object.entries(APPS)) asMuch(what, ...(await timesOf(app, browser)))
  } finally {
    await browser.close()
  }
}
