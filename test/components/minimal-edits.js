import { writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { edit } from '../support/apps.js'

const tab = (name) => `[@source, sh, group=tools, position=${name}]\n----\n${name} install\n----\n`
const POST = `Edits begin.

== A header

* One
* Two
* Three, with [kbd](Ctrl) and more

[engine=raw]
----
<details id="more"><summary>More</summary><p>Folded</p><p>Stays</p></details>
<figure><video muted></video><figcaption>A film</figcaption></figure>
<iframe srcdoc="Framed"></iframe>
----

${tab('cargo')}
${tab('pip')}
<< blockgroup:tools

[@source, js]
----
let first = 1
let second = 2
----

Edits end.
`

/** Each edit, with the text that then shows, and the elements that it may add and remove. */
const EDITS = [
  ['Edits begin.', 'Edits start.', 'Edits start.', [], []],
  ['== A header', 'New one.\n\nNew two.\n\n== A header', 'New two.', ['p', 'p'], []],
  ['New one.\n\nNew two.\n\n', 'Only this.\n\n', 'Only this.', [], ['p']],
  ['* Two', '* Half\n* Two', 'Half', ['li'], []],
  ['and more', 'and _less_', 'less', ['em'], []],
  ['<p>Folded</p>', '<p>Unfolded</p><hr>', 'Unfolded', ['hr'], []],
  ['A film', 'A movie', 'A movie', [], []],
  ['pip install', 'pip uninstall', 'pip uninstall', [], []],
  ['== A header', '[@source]\n----\nahead\n----\n\n== A header', 'ahead', ['div'], []],
  ['let second', 'let other', 'let other', [], []],
]

/** Edits a page in which the reader has opened, chosen and started things, and watches its DOM. */
export async function expectMinimalEdits(page, file) {
  writeFileSync(file, POST)
  await page.getByText('Edits end.').waitFor()
  await page.locator('#more > summary').click()
  await page.locator('label.tab', { hasText: 'pip' }).click()
  await page.evaluate(async () => {
    const canvas = document.createElement('canvas')
    setInterval(() => canvas.getContext('2d').fillRect(0, 0, 1, 1), 50)
    const video = Object.assign(document.querySelector('figure video'), {
      srcObject: canvas.captureStream(),
      muted: true,
    })
    await video.play()
    // A node that is moved counts as removed and added.
    const names = (nodes) => [...nodes].flatMap((node) => node.localName ?? [])
    new MutationObserver((changes) => {
      for (const { addedNodes, removedNodes } of changes) {
        window.changes.added.push(...names(addedNodes))
        window.changes.removed.push(...names(removedNodes))
      }
    }).observe(document.querySelector('main'), { childList: true, subtree: true })
  })

  for (const [from, to, shown, added, removed] of EDITS) {
    await page.evaluate(() => Object.assign(window, { changes: { added: [], removed: [] } }) && 0)
    edit(file, from, to)
    await expect.poll(() => page.locator('main').textContent()).toContain(shown)
    expect([to, await page.evaluate(() => window.changes)]).toEqual([to, { added, removed }])
  }
  expect(await page.locator('#more').innerText()).toMatch(/^More\s+Unfolded\s+Stays$/)
  expect(await page.locator('.tabs', { hasText: 'cargo' }).locator('pre:visible').allTextContents()).toEqual([
    'pip uninstall',
  ])
  expect(await page.locator('figure video').evaluate((video) => video.paused)).toBe(false)
}
