import MiniSearch from 'minisearch'

/** The words of a question that say nothing of its subject. */
const FILLERS = new Set('a an and are can do does for how i in is it my of on the to use what with'.split(' '))

/** What people call things that the manual knows by another name. */
const OTHER_NAMES = [
  [/hot (module )?(replacement|reload\w*)/i, 'HMR'],
  [/server.side rendering/i, 'SSR'],
  [/\b(installing|installation)\b/i, 'install'],
  [/\bheading(?=s?\b)/i, 'header'],
  [/\bfrontmatter\b/i, 'front matter'],
  [/\bpictures?\b/i, 'image'],
  [/\bcli\b/i, 'command'],
]

const wordsOf = (text) => text.split(/[^\p{L}\p{N}]+/u).filter(Boolean)

function termOf(word) {
  const term = word.toLowerCase()
  return FILLERS.has(term) ? null : term.replace(/(?<=..[^s])s$/, '')
}

/** Gives a function from a query to its results, the best first. */
export function searchIn(sections) {
  const index = new MiniSearch({
    idField: 'href',
    fields: ['title', 'page', 'description', 'text'],
    storeFields: ['title', 'page', 'description', 'text', 'weight'],
    tokenize: wordsOf,
    processTerm: termOf,
  })
  index.addAll(sections)

  const isWord = (term) => index.search(term, { processTerm: String }).length > 0
  const options = {
    boost: { title: 5, description: 3, page: 1.5 },
    boostDocument: (_id, _term, { weight }) => weight,
    // A word that the manual has means itself: "vite" is not the start of "VitePress".
    prefix: (term) => term.length < 4 || !isWord(term),
    fuzzy: (term) => term.length > 4 && !isWord(term) && 0.2,
  }
  return (typed) => {
    const query = OTHER_NAMES.reduce((text, [other, ours]) => text.replace(other, ours), typed)
    const withAll = index.search(query, { ...options, combineWith: 'AND' })
    return withAll.length > 0 ? withAll : index.search(query, options)
  }
}
