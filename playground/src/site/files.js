import { renderPage } from './layouts.js'
import { pages } from './pages.js'
import { searchableSections } from './sections.js'

/** Each file of the site, as a function of index.html. */
export const files = new Map([['search.json', async () => JSON.stringify(await searchableSections())]])

for (const [name, { address }] of pages) {
  files.set(address, async (shell) => {
    const { head, body } = await renderPage(name)
    return shell.replace('<!--head-->', () => head).replace('<!--page-->', () => body)
  })
}
