import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

function findBrowser() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
  const installed = [...onPath, ...USUAL_PLACES].find(existsSync)
  if (installed) return installed
  throw new Error(
    'This test needs Chromium or Chrome, and found neither. Install one (on Debian, "apt-get install chromium"), ' +
      'or set CHROME_PATH. "npm run test:unit" needs no browser.',
  )
}

export async function launchBrowser() {
  if (process.env.npm_lifecycle_event === 'test:unit')
    throw new Error("A unit test has no browser. Give this one { tags: 'heavy' }.")
  return chromium.launch({ executablePath: findBrowser() })
}

/** Opens a page. `page.problems` collects its console errors and warnings, exceptions and failed requests. */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options })
  // A page that is closed just as it reloads never answers. It then goes with the browser.
  const close = page.close.bind(page)
  page.close = () => Promise.race([close(), setTimeout(5000, undefined, { ref: false })])
  page.problems = []
  page.on('pageerror', (error) => page.problems.push(String(error)))
  page.on('console', (message) => {
    const { url: source } = message.location()
    if (!['error', 'warning'].includes(message.type()) || source.endsWith('/favicon.ico')) return
    page.problems.push(`${message.text()} (${source})`)
  })
  await page.goto(url)
  return page
}
