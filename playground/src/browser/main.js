import { syncTabs } from '@mau-js/compiler/internal/runtime'
import { addCopyButtons } from './copy.js'
import { followReading } from './outline.js'
import { setUpThemeSwitch } from './theme.js'

function enhancePage() {
  addCopyButtons(document)
  followReading()
  const editor = document.querySelector('.layout-editor .editor')
  if (editor) import('../editor/editor.js').then(({ startEditor }) => startEditor(editor))
}

async function openSearch() {
  const dialog = document.querySelector('dialog.search')
  // It opens at once, so that nothing typed is lost while the index loads.
  if (!dialog.open) dialog.showModal()
  dialog.querySelector('input').select()
  await import('./search.js')
}

document.querySelector('.open-search').addEventListener('click', openSearch)
document.addEventListener('keydown', (event) => {
  const typing = event.target.closest('input[type=text], textarea, select, [contenteditable]')
  const wanted = event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/' && !typing
  if (!wanted) return
  event.preventDefault()
  openSearch()
})

setUpThemeSwitch(document.querySelector('button.theme'))
syncTabs()
enhancePage()
revealCurrentPage()

function revealCurrentPage() {
  const link = document.querySelector('.sidebar [aria-current]')
  const sidebar = link?.closest('.sidebar')
  if (link && link.offsetTop > sidebar.clientHeight - 80) sidebar.scrollTop = link.offsetTop - sidebar.clientHeight / 2
}

if (import.meta.hot) import('./hot.js').then(({ followEdits }) => followEdits(enhancePage))
