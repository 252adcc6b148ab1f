import { expect } from 'vitest'

/** What every app in the playground must do, whichever framework and bundler made it. */
export async function expectWorkingPage(page) {
  // Until the page is hydrated, a click does nothing.
  const counter = page.locator('.live .result button')
  await expect.poll(() => counter.click().then(() => counter.textContent())).not.toBe('Count: 0')

  const copy = page.locator('.code', { hasText: 'greet.py' }).locator('button.copy')
  await copy.press('Enter')
  await expect.poll(() => copy.textContent()).toBe('Copied')
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'def greet(name):\n    return f"<p>Hello, {name}!</p>" ',
  )

  expect(await page.locator('p > kbd, li > kbd').allTextContents()).toEqual(['Enter', 'Esc', 'Tab'])
  expect(await page.locator('main > ul > li').allTextContents()).toEqual([
    'Text stays text: {{ x }}, {x}, $\u007bx}, v-if, @click and </script>.',
    'A component can stand in a list: Esc <b>&amp;</b> more.',
  ])
  await expect.poll(() => page.getByAltText('A wave').evaluate((image) => image.naturalWidth)).toBe(320)

  await page.getByText('pnpm', { exact: true }).first().click()
  expect(await page.locator('.blockgroup pre:visible').allTextContents()).toEqual(['pnpm start'])
  expect(page.problems).toEqual([])
}

/** Each element's depth, name, id and classes: of the app, or of the given HTML. */
export function structureOf(page, html) {
  return page.evaluate((html) => {
    const root = html
      ? Object.assign(document.createElement('template'), { innerHTML: html }).content
      : document.querySelector('main')
    const outline = (parent, depth) =>
      [...parent.children]
        .filter((child) => !child.matches('button.copy'))
        .flatMap((child) => [
          `${depth} ${child.localName}#${child.id}.${[...child.classList]}`,
          ...outline(child, depth + 1),
        ])
    return outline(root, 0)
  }, html)
}
