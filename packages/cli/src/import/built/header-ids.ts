import { diffArrays } from 'diff'
import type { Heading, Root } from 'mdast'
import { textOf, visit } from '../read/nodes.ts'
import type { Published } from '../site/site.ts'
import { lettersOf } from './letters.ts'

type Header = Published['headers'][number]

interface Entry {
  level: number
  letters: string
  heading?: Heading
  header?: Header
}

/** Gives each heading the id that it has in the built page, where components may have added headers of their own. */
export function takeBuiltIds(tree: Root, headers: readonly Header[]): void {
  const written: Entry[] = []
  visit(tree, (heading) => {
    if (heading.type === 'heading')
      written.push({ level: heading.depth, letters: lettersOf(textOf(heading.children)), heading })
  })
  const built: Entry[] = headers
    .filter(({ id }) => id)
    .map((header) => ({ level: header.level, letters: lettersOf(header.text), header }))

  let [here, there] = [0, 0]
  let gap: [Entry[], Entry[]] = [[], []]
  for (const { added, removed, count } of diffArrays(written, built, { comparator: isSame })) {
    const ours = added ? [] : written.slice(here, here + count)
    const theirs = removed ? [] : built.slice(there, there + count)
    here += ours.length
    there += theirs.length
    if (added || removed) {
      gap = [gap[0].concat(ours), gap[1].concat(theirs)]
      continue
    }
    pairByLevel(...gap)
    gap = [[], []]
    for (const [index, entry] of ours.entries()) pair(entry, theirs[index])
  }
  pairByLevel(...gap)
}

function isSame(one: Entry, other: Entry): boolean {
  const [ours, theirs] = one.heading ? [one, other] : [other, one]
  return ours.letters === theirs.letters || endsInItsId(ours, theirs)
}

/** A site can choose its own delimiters for attributes, as in `## Tea %{#t}%`. */
function endsInItsId({ heading, letters }: Entry, built: Entry): boolean {
  const last = heading?.children.at(-1)
  const id = built.header?.id ?? ''
  if (last?.type !== 'text' || !last.value.includes(id) || !letters.startsWith(built.letters)) return false
  return (
    letters !== built.letters &&
    /[^\p{L}\p{N}\s]$/u.test(last.value) &&
    letters.includes(lettersOf(id), built.letters.length)
  )
}

/** Between two headers that match, those whose text a component or a plugin has changed. */
function pairByLevel(ours: Entry[], theirs: Entry[]): void {
  for (const level of new Set(ours.map((entry) => entry.level))) {
    const [written = [], built = []] = [ours, theirs].map((entries) => entries.filter((entry) => entry.level === level))
    if (written.length === built.length) for (const [index, entry] of written.entries()) pair(entry, built[index])
  }
}

function pair(ours: Entry, theirs: Entry | undefined): void {
  const { heading } = ours
  if (!heading || !theirs?.header) return
  heading.data = { ...heading.data, builtId: theirs.header.id }
  const last = heading.children.at(-1)
  if (last?.type !== 'text' || !endsInItsId(ours, theirs)) return
  const extra = ours.letters.length - theirs.letters.length
  let end = last.value.length
  while (end > 0 && lettersOf(last.value.slice(end - 1)).length <= extra) end--
  // Of the signs that follow its last letter, the header has kept some.
  const [signs = ''] = /[^\p{L}\p{N}]*$/u.exec(theirs.header.text) ?? []
  last.value = last.value.slice(0, end > 0 ? end + signs.length : 0)
}
