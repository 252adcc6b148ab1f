import { html } from '../site/html.js'
import { searchIn } from './ranking.js'

const MOST_RESULTS = 12
const EXCERPT = { before: 40, length: 150 }

const dialog = document.querySelector('dialog.search')
const input = dialog.querySelector('input')
const list = dialog.querySelector('[role=listbox]')
const status = dialog.querySelector('[role=status]')

let search

function showResults() {
  const query = input.value.trim()
  const results = search(query).slice(0, MOST_RESULTS)
  list.innerHTML = html`${results.map(option)}`
  input.ariaExpanded = results.length > 0
  status.textContent = query && results.length === 0 ? `Nothing matches “${query}”.` : ''
  select(list.firstElementChild)
}

function option({ id, page, title, description = '', text: body, terms }, place) {
  const text = `${description} ${body}`.trim()
  // Terms hold only letters and digits.
  const found = new RegExp(`(${terms.toSorted((a, b) => b.length - a.length).join('|')})`, 'i')
  const marked = (words) => words.split(found).map((part, at) => (at % 2 ? html`<mark>${part}</mark>` : part))
  const start = text.lastIndexOf(' ', text.search(found) - EXCERPT.before) + 1
  const excerpt = (start > 1 ? '… ' : '') + text.slice(start, start + EXCERPT.length)
  return html`<a role="option" id="site-result-${String(place)}" href="${id}" tabindex="-1">
    <strong>${page !== title && html`<span>${page} ›</span> `}${marked(title)}</strong>
    <small>${marked(excerpt)}</small>
  </a>`
}

function select(chosen) {
  for (const one of list.children) one.ariaSelected = one === chosen
  if (chosen) input.setAttribute('aria-activedescendant', chosen.id)
  else input.removeAttribute('aria-activedescendant')
  chosen?.scrollIntoView({ block: 'nearest' })
}

export function openChosen() {
  if (dialog.open) list.querySelector('[aria-selected=true]')?.click()
}

input.addEventListener('keydown', (event) => {
  const chosen = list.querySelector('[aria-selected=true]')
  if (event.isComposing) return
  if (event.key === 'ArrowDown') select(chosen?.nextElementSibling ?? list.firstElementChild)
  else if (event.key === 'ArrowUp') select(chosen?.previousElementSibling ?? list.lastElementChild)
  else return
  event.preventDefault()
})

// A click on the backdrop closes it, and so does one on a result, which may be in this very page.
dialog.addEventListener('click', ({ target }) => {
  if (target === dialog || target.closest('a')) dialog.close()
})

try {
  status.textContent = 'Loading…'
  search = searchIn(await (await fetch('search.json')).json())
  input.addEventListener('input', showResults)
  showResults()
} catch {
  status.textContent = 'The index could not be loaded. Reload the page to try again.'
}
