import { definePlugin, walk } from '@mau-js/core'

/** A relative path with an extension. Any other URL may be a page of some site. */
const FILE = /^(?![a-z][\w+.-]*:|\/)[^?#]*\.(?!html?\b|php\b)\d?[a-z][a-z\d]*(?=$|[?#])/i

/** What `mau check` learns from a project, for a document that has none: no file beside it, and no framework. */
export default definePlugin({
  name: 'alone',
  filters: [
    (tree, { report }) =>
      walk(tree, (node) => {
        const say = (message, hint) => report({ message, hint, at: node })
        if (node.type === 'source' && node.attributes.tags.includes('live'))
          say('A live block is only shown here.', 'To run it, import the document with ?component.')
        const [path] = FILE.exec(node.type === 'macro-link' ? node.target : (node.uri ?? '')) ?? []
        if (path) say(`Cannot find the ${node.uri ? 'image' : 'file'} "${path}".`, 'The editor has only this document.')
      }),
  ],
  async prepare({ tree }, { index, report }) {
    const links = []
    walk(tree, (node) => {
      if (node.type === 'macro-link' && /^#(?!top$)./.test(node.target)) links.push(node)
    })
    for (const link of links) {
      const name = link.target.slice(1)
      const [symbol] = await index.symbols(['header', 'id'], { name })
      if (symbol) link.target = `#${symbol.id}`
      else report({ message: `There is no header or id "${name}" in this page.`, at: link })
    }
  },
})
