import css from './preview.css?inline'

/** What a reader can open or choose, and the property that says so. */
const STATES = { details: 'open', input: 'checked' }

/** Gives a function that shows HTML in a frame, where its styles reach nothing else and its scripts do not run. */
export async function openPreview(parent) {
  const frame = Object.assign(document.createElement('iframe'), { title: 'Result', sandbox: 'allow-same-origin' })
  frame.srcdoc = `<!doctype html><html lang="en"><title>Result</title><style>${css}</style><body class="mau">`
  await new Promise((loaded) => parent.append(Object.assign(frame, { onload: loaded })))
  const page = frame.contentDocument

  const followTheme = () => {
    page.documentElement.style.colorScheme = document.documentElement.style.colorScheme
  }
  new MutationObserver(followTheme).observe(document.documentElement, { attributeFilter: ['style'] })
  followTheme()
  page.addEventListener('click', (event) => followLink(event, page))
  // The focus is in another document, so no selector sees it.
  frame.contentWindow.addEventListener('focus', () => parent.classList.add('focused'))
  frame.contentWindow.addEventListener('blur', () => parent.classList.remove('focused'))

  return (html, format) => {
    const changed = changesOfReader(page)
    page.body.innerHTML = html
    page.body.dataset.format = format
    for (const [selector, property] of Object.entries(STATES)) {
      const elements = [...page.querySelectorAll(selector)]
      for (const element of elements) element.written = element[property]
      for (const { label, place, value } of changed[selector]) {
        const candidates = elements.filter((element) => labelOf(element) === label)
        const same = candidates.length === 1 ? candidates[0] : elements[place]
        if (same) same[property] = value
      }
    }
  }
}

const labelOf = (element) => (element.querySelector('summary') ?? element.parentElement).textContent

function changesOfReader(page) {
  const changesOf = (selector, property) =>
    [...page.querySelectorAll(selector)].flatMap((element, place) =>
      element[property] === element.written ? [] : { label: labelOf(element), place, value: element[property] },
    )
  return Object.fromEntries(Object.entries(STATES).map(([selector, name]) => [selector, changesOf(selector, name)]))
}

/** A link never takes the frame elsewhere. */
function followLink(event, page) {
  const href = event.target.closest('a[href]')?.getAttribute('href')
  if (href === undefined) return
  event.preventDefault()
  if (href.startsWith('#')) page.getElementById(decodeURIComponent(href.slice(1)))?.scrollIntoView({ block: 'nearest' })
  else if (/^(https?|mailto):/i.test(href)) open(href, '_blank', 'noopener')
}
