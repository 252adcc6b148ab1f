import { h, hydrate } from 'preact'
import { byName, documents } from '../site/documents.js'
import { followReading } from './outline.js'
import { setUpThemeSwitch } from './theme.js'

const dialog = document.querySelector('dialog.search')
const field = dialog.querySelector('input')

function openSearch() {
  // It opens at once, so that nothing typed is lost while the index loads.
  if (!dialog.open) dialog.showModal()
  field.select()
  import('./search.js')
}

document.querySelector('.open-search').addEventListener('click', openSearch)
document.addEventListener('keydown', (event) => {
  const typing = event.target.closest('input[type=text], textarea, select, [contenteditable]')
  const wanted = event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/' && !typing
  if (!wanted) return
  event.preventDefault()
  openSearch()
})
// Here, and not with the other keys, so that it waits for the index.
field.addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || event.isComposing) return
  event.preventDefault()
  import('./search.js').then(({ openChosen }) => openChosen())
})

const sidebar = document.querySelector('.sidebar')

function revealCurrentPage() {
  const link = sidebar?.querySelector('[aria-current]')
  if (link && link.offsetTop > sidebar.clientHeight - 80) sidebar.scrollTop = link.offsetTop - sidebar.clientHeight / 2
}

// On a phone it has no size until it opens.
sidebar?.addEventListener('toggle', revealCurrentPage)
revealCurrentPage()
setUpThemeSwitch(document.querySelector('button.theme'))
followReading()

const editor = document.querySelector('.layout-editor .editor')
if (editor) import('../editor/editor.js').then(({ startEditor }) => startEditor(editor))

/** The component brings the copy buttons, the tabs that switch together, the live blocks and HMR. */
async function hydrateArticle(article) {
  const { page } = article.dataset
  const { default: Page } = await documents.get(page)()
  hydrate(h(Page), article)
  // The server draws the title and the outline. Nothing accepts an update of `?meta`, so an edit to them reloads.
  if (import.meta.hot)
    await byName(import.meta.glob(['../../../docs/*.mau', '../../pages/*.mau'], { query: '?meta' })).get(page)()
  article.dataset.hydrated = ''
}

hydrateArticle(document.querySelector('article[data-page]'))
