import { byName } from './documents.js'
import { groups } from './pages.js'

const texts = byName(import.meta.glob(['../../../docs/*.mau', '../../pages/*.mau'], { query: '?text' }))

/** The text of every page in the sidebar, cut at its headers. */
export async function searchableSections() {
  const all = groups.flatMap(({ pages }, place) => pages.map((page) => sectionsOf(page, weightOf(place))))
  return (await Promise.all(all)).flat()
}

/** What comes earlier in the sidebar counts for more. Its last group is the reference, which names everything. */
const weightOf = (place) => (place === groups.length - 1 ? 0.3 : 0.9 ** place)

async function sectionsOf({ name, href, title: page, metadata }, weight) {
  const { default: sections } = await texts.get(name)()
  const opening = sections.find(({ id }) => id === '')?.text ?? ''
  return [
    { href, page, title: page, description: metadata.description, text: opening, weight },
    ...sections.flatMap(({ id, title, text }) => (id ? { href: `${href}#${id}`, page, title, text, weight } : [])),
  ]
}
