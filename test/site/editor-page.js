import { expect, test } from 'vitest'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { run } from '../support/processes.js'

const sourceOf = (page) => page.getByRole('textbox', { name: 'Mau source' })
const textOf = async (page) => (await sourceOf(page).locator('.cm-line').allTextContents()).join('\n')
const previewOf = (page) => page.frameLocator('.preview iframe').locator('body')
const resultOf = (page) => previewOf(page).innerHTML()
const placesOf = (page) => page.locator('.problems b').allTextContents()
const headingOf = (page) =>
  page.getByText('Result', { exact: true }).evaluate((span) => getComputedStyle(span, '::after').content)

/** Replaces the text as a paste does. */
async function write(page, text) {
  await sourceOf(page).focus()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(text)
}

/** In the same browser. With an opener, it starts with a copy of the tab's storage, as a duplicated tab does. */
async function secondTab(page, features) {
  const opened = page.context().waitForEvent('page')
  await page.evaluate((features) => void open(location, '_blank', features), features)
  const tab = await opened
  await sourceOf(tab).waitFor()
  return tab
}

/** The tests of the editor, for the file that has built the site. */
export function testEditor(visit, seriousFaults) {
  async function editor(text) {
    const page = await visit('editor.html')
    await page.getByText('No errors and no warnings.').waitFor()
    if (text) await write(page, text)
    return page
  }

  test('compiles as you type, shows what is wrong in its place, and keeps the text', async () => {
    const page = await editor()
    expect(await resultOf(page)).toContain('<math')

    await write(page, ':tea:Assam\n\nSome *{tea}*')
    await expect.poll(() => resultOf(page)).toBe('<p>Some <strong>Assam</strong></p>')
    await page.keyboard.insertText(' {tee}')
    await expect.poll(() => page.locator('.cm-lintRange-error').allTextContents()).toEqual(['{tee}'])
    expect(await page.locator('.place').textContent()).toMatch(
      /^3:14 Variable "tee" is not defined. Did you mean "tea"/,
    )
    expect(await resultOf(page)).toBe('<p>Some <strong>Assam</strong></p>')
    expect(await headingOf(page)).toBe('" from before the error"')
    expect(await seriousFaults(page)).toEqual([])

    await page.reload()
    await expect.poll(() => resultOf(page)).toBe('<p>There is no result until the errors are fixed.</p>')
    expect(await headingOf(page)).toBe('none')

    await write(page, '[@diagram]\n----\ndigraph { a -> b }\n----\n\n[@mermaid]\n----\ngraph LR\nc --> d\n----')
    await expect.poll(() => previewOf(page).locator('svg text').allTextContents()).toEqual(['a', 'b', 'c', 'd'])

    await write(page, '== *Tea*')
    const formats = { HTML: '<h2 id=', Markdown: '**Tea**', TeX: '\\textbf{Tea}', Tree: '"star"' }
    for (const [label, text] of Object.entries(formats)) {
      await page.getByRole('combobox', { name: 'Format' }).selectOption({ label })
      await expect.poll(() => previewOf(page).textContent()).toContain(text)
    }
    expect(page.problems).toEqual([])
  })

  test.each([
    ['errors', 4, ':tea:Assam\n\n{tee} and {milk}\n\n**Hot** [link](./gone.mau)\n\n[link](#nowhere)'],
    [
      'warnings',
      4,
      '[name=a]\n== A\n\n[link](#a) [link](#b) [link](./b.pdf) [link](../v1.2)\n\n<< image:a.png\n\n. Alone',
    ],
  ])('lists what mau check does, for a text with %s', async (_, count, text) => {
    const command = [`${REPOSITORY}/packages/cli/bin/mau.js`, 'check', '--json', 'post.mau']
    const { stdout } = await run(process.execPath, command, folderWith({ 'post.mau': text })).catch((failed) => failed)
    const expected = JSON.parse(stdout).map(({ line, column, message }) =>
      expect.stringContaining(`${line}:${column} ${message}`),
    )
    expect(expected).toHaveLength(count)
    const page = await editor(text)
    await expect.poll(() => page.locator('.place').allTextContents()).toEqual(expected)
  })

  test('applies fixes from the keyboard', async () => {
    const page = await editor(':tea:Assam\n\n{tee} is **hot**')
    await page.getByRole('button', { name: 'Fix 3:10' }).press('Enter')
    await expect.poll(() => placesOf(page)).toEqual(['3:1'])
    await page.getByRole('button', { name: 'Fix 3:1' }).press('Enter')
    await expect.poll(() => resultOf(page)).toBe('<p>Assam is <strong>hot</strong></p>')
  })

  test('warns of a live block', async () => {
    const page = await editor('[@source, jsx, #live]\n----\nexport default () => <p />\n----')
    await expect.poll(() => page.locator('.warning').allInnerTexts()).toEqual([expect.stringContaining('only shown')])
  })

  test.each([
    ['new', 'noopener'],
    ['duplicated', ''],
  ])('keeps the draft of each tab, when the second is %s', async (_, features) => {
    const first = await editor('First')
    const second = await secondTab(first, features)
    expect(await textOf(second)).toBe('First')
    await write(second, 'Second')
    await expect.poll(() => resultOf(second)).toBe('<p>Second</p>')
    for (const tab of [first, second]) await tab.reload()
    await expect.poll(() => Promise.all([first, second].map(textOf))).toEqual(['First', 'Second'])

    await second.close()
    await first.getByRole('combobox', { name: 'Drafts' }).selectOption({ label: 'Second' })
    expect(await textOf(first)).toBe('Second')
  })

  test('asks before it starts over', async () => {
    const page = await editor('Mine')
    page.once('dialog', (dialog) => dialog.dismiss())
    await page.getByRole('button', { name: 'Start over' }).click()
    expect(await textOf(page)).toBe('Mine')
    page.once('dialog', (dialog) => dialog.accept())
    await page.getByRole('button', { name: 'Start over' }).click()
    await page.reload()
    await expect.poll(() => textOf(page)).toContain('= A pot of {tea}')
  })

  test('says that a language failed to load, goes on saving, and tries again', async () => {
    const page = await editor()
    const text = '[@source, elm]\n----\nimport Html\n----\n\nMine'
    await page.context().route('**/elm-*.js', (route) => route.abort())
    await write(page, text)
    await expect.poll(() => placesOf(page)).toHaveLength(1)
    await page.reload()
    await expect.poll(() => placesOf(page)).toHaveLength(1)
    expect(await textOf(page)).toBe(text)
    await page.context().unrouteAll()
    await write(page, `${text} too`)
    await expect.poll(() => resultOf(page)).toMatch(/<span class="k\w?">import/)
  })

  test('says when the draft cannot be saved', async () => {
    const page = await editor()
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('Full', 'QuotaExceededError')
      }
    })
    await write(page, 'Mine')
    expect(await page.getByRole('alert').innerText()).toContain('does not let the draft be saved')
  })

  test("keeps the text's styles and scripts inside the preview", async () => {
    const raw = '<style>div { display: none }</style><img src="data:," onerror="parent.document.title = 1">'
    const page = await editor(`[engine=raw]\n----\n${raw}\n----`)
    await expect.poll(() => resultOf(page)).toContain(raw)
    expect(await sourceOf(page).isVisible()).toBe(true)
    expect(await page.title()).toBe('Editor · Mau for JavaScript')
  })

  test('keeps the indentation of code, and closes a fence at the margin', async () => {
    const page = await editor('[@source, python]\n----\n  a')
    await page.keyboard.type('\n====\n----\n\nb')
    expect(await textOf(page)).toBe('[@source, python]\n----\n  a\n  ====\n----\n\nb')
  })

  test('colours the source, and shows the focus in both panes', async () => {
    const page = await editor()
    const colourOf = (selector) => page.locator(selector).evaluate((element) => getComputedStyle(element).color)
    expect(await colourOf('.cm-content .gh >> nth=0')).not.toBe(await colourOf('.cm-content'))
    const ring = () => page.locator('.cm-editor').evaluate((pane) => getComputedStyle(pane, '::after').borderTopWidth)
    expect(await ring()).toBe('0px')
    await page.getByRole('button', { name: 'Start over' }).press('Tab')
    await expect.poll(ring).toBe('2px')
    await page.getByRole('combobox', { name: 'Format' }).press('Tab')
    await expect
      .poll(() => page.locator('iframe').evaluate((frame) => getComputedStyle(frame).outlineWidth))
      .toBe('2px')
  })

  test('keeps a details open through an edit', async () => {
    const details = (title) => `. ${title}\n[@details]\n----\nInside\n----\n\n`
    const page = await editor(details('Tea'))
    await previewOf(page).getByText('Tea', { exact: true }).click()
    await write(page, `${details('Water')}${details('Tea')}Edited`)
    await expect.poll(() => resultOf(page)).toContain('Edited')
    expect(await previewOf(page).locator('details[open] summary').allTextContents()).toEqual(['Tea'])
  })

  test("opens an example of the manual with one click, beside the reader's draft", async () => {
    const page = await editor('Mine')
    await page.goto(new URL('language.html', page.url()).href)
    const code = await page.locator('.example pre').first().textContent()
    await page.getByRole('link', { name: 'Open in the editor' }).first().click()
    await expect.poll(() => textOf(page)).toBe(code)
    await write(page, 'Changed')
    await expect.poll(() => page.url()).not.toContain('#')
    await page.reload()
    await expect.poll(() => textOf(page)).toBe('Changed')
    const drafts = page.getByRole('combobox', { name: 'Drafts' }).getByRole('option', { disabled: false })
    expect(await drafts.allTextContents()).toEqual(['Changed', 'Mine'])
  })
}
