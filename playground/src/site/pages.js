import { CONTENTS } from './contents.js'

// `?meta` has a document's title and metadata without its body, so the index costs no rendering.
const index = import.meta.glob(['../../../docs/*.mau', '../../pages/*.mau'], { query: '?meta', eager: true })
const documents = import.meta.glob(['../../../docs/*.mau', '../../pages/*.mau'])

/** Every page by its name. `load()` gives its `html` and `tocHtml`. */
export const pages = new Map(
  Object.entries(index).map(([path, { title, metadata }]) => {
    const name = path.slice(path.lastIndexOf('/') + 1, -'.mau'.length)
    return [name, { href: `${name}.html`, title, metadata, load: documents[path] }]
  }),
)

export const groups = Object.entries(CONTENTS).map(([title, names]) => ({
  title,
  pages: names.flatMap((name) => pages.get(name) ?? []),
}))

export function neighboursOf(page) {
  const order = groups.flatMap((group) => group.pages)
  const place = order.indexOf(page)
  return place < 0 ? {} : { previous: order[place - 1], next: order[place + 1] }
}
