import type { Page } from '../page.ts'
import { summaryOf } from '../views/summary.ts'
import { sectionsOf } from '../views/text.ts'
import { textWithUrls } from './assets.ts'
import { declareWithDefault, metaExports } from './exports.ts'
import { plainLiteral } from './literal.ts'

/** The modules for lists of posts, search indexes and feeds of text. */
export const TEXT_VIEWS = {
  async summary(page: Page): Promise<string> {
    const { excerpt, words, minutes } = await summaryOf(page)
    const own = { excerpt: textWithUrls(excerpt, true, page), words: String(words), minutes: String(minutes) }
    return declareWithDefault({ ...metaExports(page), ...own })
  },
  async text(page: Page): Promise<string> {
    return `export default ${plainLiteral(await sectionsOf(page, { code: true }))}\n`
  },
  async markdown(page: Page): Promise<string> {
    const { output } = await page.render({ target: 'markdown' })
    return `export default ${textWithUrls(output, false, page)}\n`
  },
}
