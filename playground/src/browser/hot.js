import { renderPage } from '../site/layouts.js'

const asked = /([^/]+)\.html$/.exec(location.pathname)?.[1] ?? 'index'
// Only the 404 page is kept from robots, and it stands at any URL.
const name = document.querySelector('meta[name=robots]') ? '404' : asked
let afterUpdate

/** Under `npm start`, an edit to a document redraws the page in place, so the reader stays where they are. */
export async function followEdits(enhancePage) {
  afterUpdate = enhancePage
  // Vite sends updates only for modules that the page has imported.
  await renderPage(name)
  // For whoever must know that edits are followed from now on, as a test does.
  document.documentElement.dataset.hot = ''
}

import.meta.hot?.accept('../site/layouts.js', async (layouts) => {
  if (!layouts) return
  const { body } = await layouts.renderPage(name)
  document.querySelector('#site-page').innerHTML = body
  afterUpdate()
})
