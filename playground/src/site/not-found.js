/**
 * A host serves 404.html at any depth, where its relative URLs lead nowhere, and the build does not know the site's
 * path. So the page looks for the nearest folder above it that has the search index, and starts its URLs there.
 */
async function findSite() {
  let folder = new URL('.', location)
  const isSite = async () => (await fetch(`${folder}search.json`, { method: 'HEAD' })).ok
  while (folder.pathname !== '/' && !(await isSite())) folder = new URL('..', folder)
  document.head.prepend(Object.assign(document.createElement('base'), { href: folder }))
  document.querySelector('.skip').href = new URL('#site-main', location)
  if (folder.href === new URL('.', location).href) return
  // A script runs, and a file is asked for again, only in a new element.
  for (const old of document.querySelectorAll('link[href], script[src], img')) {
    const fresh = document.createElement(old.localName)
    for (const { name, value } of old.attributes) fresh.setAttribute(name, value)
    old.replaceWith(fresh)
  }
}

const SCRIPT = `<script type="module">(${findSite})()</script>`

export const atAnyDepth = (page) =>
  page.replace('</head>', () => `<meta name="robots" content="noindex">${SCRIPT}</head>`)
