import { renderPage } from './layouts.js'
import { atAnyDepth } from './not-found.js'
import { pages } from './pages.js'
import { searchableSections } from './sections.js'

/** Each file of the site, as a function of index.html. */
export const files = new Map([['search.json', async () => JSON.stringify(await searchableSections())]])

for (const [name, { href }] of pages) {
  files.set(href, async (shell) => {
    const { head, body } = await renderPage(name)
    const page = shell.replace('<!--head-->', () => head).replace('<!--page-->', () => body)
    return name === '404' ? atAnyDepth(page) : page
  })
}
