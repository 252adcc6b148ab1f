/** A header counts as reached when it is this many pixels from the top of the window. */
const READING_LINE = 140

/** Marks the section that is being read in the page's table of contents. */
export function followReading() {
  mark()
  addEventListener('scroll', mark, { passive: true })
}

function mark() {
  const links = [...document.querySelectorAll('aside.outline a')]
  const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1
  const current = links.findLast((link) => {
    const header = document.getElementById(link.getAttribute('href').slice(1))
    return atEnd || header?.getBoundingClientRect().top < READING_LINE
  })
  for (const link of links) link.ariaCurrent = link === current ? 'location' : null
}
