import { CONTENTS } from './contents.js'
import { byName, documents } from './documents.js'

// `?meta` has a document's title and metadata without its body, so the list costs no rendering.
const outlines = byName(import.meta.glob(['../../../docs/*.mau', '../../pages/*.mau'], { query: '?meta', eager: true }))

/** Every page by its name. `load()` gives its component and its `tocHtml`. */
export const pages = new Map(
  [...outlines].map(([name, { title, metadata }]) => {
    return [name, { name, href: `${name}.html`, title, metadata, load: documents.get(name) }]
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
