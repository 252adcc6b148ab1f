import { expect } from 'vitest'

/** For a site with @mau-js/examples. The word "darjeeling" is only in its hidden lines and its types. */
export const TYPED_EXAMPLE = `[@source, ts, #check, id=typed]
----
/** Darjeeling. */
const pot = 'darjeeling'
// ---cut---
console.log(pot)
//          ^?
----`

export async function expectTypes(page) {
  const block = page.locator('#typed')
  expect(await block.locator('.type-pin').innerText()).toBe('const pot: "darjeeling"')
  await block.locator('.typed', { hasText: 'pot' }).hover()
  expect(await page.getByRole('tooltip').innerText()).toBe('const pot: "darjeeling"\n\nDarjeeling.')
  const copy = async () => {
    await block.locator('button.copy').dispatchEvent('click')
    return page.evaluate(() => navigator.clipboard.readText())
  }
  await expect.poll(copy).toBe('console.log(pot)')
}
