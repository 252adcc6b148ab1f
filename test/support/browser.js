import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/** `CHROME_PATH`, else a Chromium or Chrome that is installed, else the one in an npm package. */
async function findBrowser() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
  const installed = [...onPath, ...USUAL_PLACES].find(existsSync)
  if (installed) return installed
  if (process.platform !== 'linux')
    throw new Error('The tests need Chromium or Chrome. Install one, or set CHROME_PATH.')
  // The package unpacks the shared libraries that its browser needs only where it believes that they are missing.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x'
  return (await import('@sparticuz/chromium')).default.executablePath()
}

export async function launchBrowser() {
  return chromium.launch({ executablePath: await findBrowser() })
}

/** Opens a page. `page.problems` collects its console errors and warnings, exceptions and failed requests. */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options })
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
