import { followLinksIntoTabs, showTarget } from './tab-links.ts'

const BUTTON = '.tabs > label.tab > input'
const STORAGE_KEY = 'mau-tabs'
const MOST_REMEMBERED = 30

/** The names that the reader has chosen, the latest first. Unset until the page listens. */
let chosen: string[] | undefined
let copies = 0

/** Makes tabs of one name switch together, now and on later visits. On a server it does nothing. */
export function syncTabs(): true {
  if (!chosen && typeof document !== 'undefined') listen()
  return true
}

function listen(): void {
  chosen = recall()
  document.addEventListener('change', follow)
  // A framework or a client router may bring tabs at any time.
  new MutationObserver((changes) => {
    const added = changes.flatMap(({ addedNodes }) => [...addedNodes]).filter((node) => node instanceof Element)
    if (added.some((element) => element.querySelector(BUTTON))) separateCopies()
    for (const element of added) choose(element, chosen)
    showTarget(added)
  }).observe(document, { childList: true, subtree: true })
  choose(document.documentElement, chosen)
  followLinksIntoTabs()
  // Later, since a framework that hydrates expects the names that the server wrote.
  setTimeout(separateCopies, 100)
}

/** Buttons of one name are one group, so a page that is shown twice needs other names the second time. */
function separateCopies(): void {
  const names = new Set<string>()
  for (const group of document.querySelectorAll('.tabs')) {
    const buttons = [...group.querySelectorAll<HTMLInputElement>(':scope > label.tab > input')]
    const [first] = buttons
    if (!first) continue
    const name = names.has(first.name) ? `${first.name}-${++copies}` : first.name
    names.add(name)
    if (name !== first.name) for (const button of buttons) button.name = name
  }
  for (const group of document.querySelectorAll('.tabs:not(:has(> label.tab > :checked))')) {
    const first = group.querySelector<HTMLInputElement>(':scope > label.tab > input')
    if (first) first.checked = true
    choose(group, chosen)
  }
}

function follow({ target }: Event): void {
  if (!(target instanceof Element) || !target.matches(BUTTON)) return
  const name = nameOf(target)
  const { top } = target.getBoundingClientRect()
  choose(document.documentElement, [name])
  // Tabs further up may have changed their height.
  scrollBy({ top: target.getBoundingClientRect().top - top, behavior: 'instant' })
  if (target instanceof HTMLInputElement) target.checked = true
  chosen = [...new Set([name, ...recall(), ...(chosen ?? [])])].slice(0, MOST_REMEMBERED)
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(chosen))
  } catch {
    // Where storage is refused, the choice lasts as long as the page.
  }
}

/** The latest choice is made last, so it wins in a group that has several. */
function choose(root: Element, names: readonly string[] = []): void {
  if (names.length === 0) return
  const buttons = [...root.querySelectorAll<HTMLInputElement>(BUTTON)]
  for (const name of [...names].reverse())
    for (const button of buttons) if (nameOf(button) === name) button.checked = true
}

function nameOf(button: Element): string {
  return button.parentElement?.textContent?.trim() ?? ''
}

function recall(): string[] {
  try {
    return [...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]')]
  } catch {
    return []
  }
}
