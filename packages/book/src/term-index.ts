import {
  type AsyncContext,
  type BlockNode,
  build,
  type Construct,
  type InlineNode,
  type MauDocument,
  type MauSymbol,
  type NodeOf,
  walk,
} from '@mau-js/core'
import { pageSymbolOf } from './contents/constructs.ts'
import { ownLayout, symbolsAround } from './contents/layout.ts'
import { span } from './marks.ts'
import { numberOf, type SectionPath, sectionPaths } from './numbers/sections.ts'
import { localeOf } from './words.ts'

const MARK = 'book-index-mark'

interface MarkData {
  subterm?: string | undefined
  sort?: string | undefined
  section: SectionPath
}

const dataOf = ({ data }: MauSymbol) => data as MarkData

export const indexMark: Construct = {
  kind: 'macro',
  description: 'An unseen mark, which the index leads to.',
  parameters: {
    term: { required: true, description: 'What the index lists.' },
    subterm: { description: 'What it lists under that term.' },
    sort: { named: true, description: 'What the term is sorted by, such as its reading.' },
  },
  // Or its arguments would be part of a header's text and of its id.
  parse: ({ node }) => ({ ...node, content: [] }),
  transform: () => span('index-mark', []),
}

/** Each with its id, which a mark for another term does not change. */
function marksIn(document: MauDocument) {
  const marks = new Map<NodeOf<'macro'>, { name: string; id: string; data: MarkData }>()
  const paths = sectionPaths(document)
  const counts = new Map<string, number>()
  let section: SectionPath = []
  walk(document.tree, (node) => {
    if (node.type === 'header') section = paths.get(node) ?? section
    if (node.type === 'footnotes') section = []
    const values = node.type === 'macro' && node.name === 'index' && !marks.has(node) ? node.values : undefined
    if (node.type !== 'macro' || !values?.term) return node.type !== 'source-line'
    const { term, subterm, sort } = values
    const slug = term.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')
    counts.set(slug, (counts.get(slug) ?? 0) + 1)
    marks.set(node, { name: term, id: `index-${slug}-${counts.get(slug)}`, data: { subterm, sort, section } })
    return false
  })
  return marks
}

export function markSymbols(document: MauDocument) {
  return [...marksIn(document)].map(([{ position }, mark]) => ({ kind: MARK, ...mark, position }))
}

export function giveMarksIds(document: MauDocument): void {
  for (const [node, { id }] of marksIn(document)) node.content = [span('index-mark', [], { id })]
}

export const termIndex: Construct = {
  kind: 'include',
  description: "The index of the book's marked terms.",
  async transform(call) {
    const locale = localeOf(call)
    const { compare } = new Intl.Collator(locale, { numeric: true })
    const marks = await symbolsAround(MARK, call)
    const terms = [...groupBy(marks, ({ name }) => name)]
      .map(([term, own]) => ({ term, own, key: own.map((mark) => dataOf(mark).sort).find(Boolean) ?? term }))
      .sort((one, other) => compare(one.key, other.key))

    const content: BlockNode[] = []
    const initialOf = initials(locale)
    for (const [initial, group] of groupBy(terms, ({ key }) => initialOf(key))) {
      const list = build.list([])
      for (const { term, own } of group) {
        const bySubterm = groupBy(own, (mark) => dataOf(mark).subterm ?? '')
        list.content.push(...build.list([await lineOf(term, bySubterm.get('') ?? [], call)]).content)
        const subterms = [...bySubterm].filter(([subterm]) => subterm).sort(([one], [other]) => compare(one, other))
        const nested = build.list(await Promise.all(subterms.map(([subterm, its]) => lineOf(subterm, its, call))))
        for (const item of nested.content) Object.assign(item, { level: 2 })
        if (subterms.length > 0) list.content.push({ ...nested, mainNode: false })
      }
      if (initial) content.push(build.paragraph(build.style('star', initial), { subtype: 'index-letter' }))
      content.push(list)
    }
    return build.block(content, { subtype: 'book-index', title: call.title })
  },
}

/** `É` stands under `E` where the language sorts it so. Signs, digits and scripts with no alphabet get no heading. */
function initials(locale: string): (key: string) => string {
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' })
  const seen = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
  return ([first = '']) => {
    if (!/\p{L}/u.test(first)) return ''
    if (/\p{sc=Han}/u.test(first)) return ''
    // A Korean syllable stands under its first consonant.
    const letter = /\p{sc=Hangul}/u.test(first) ? first.normalize('NFKD').slice(0, 1) : first.toLocaleUpperCase(locale)
    return seen.find((one) => compare(one, letter) === 0) ?? (seen[seen.push(letter) - 1] as string)
  }
}

/** A link reads as the number of its section, or else as its page's title. */
async function lineOf(term: string, marks: MauSymbol[], context: AsyncContext): Promise<(string | InlineNode)[]> {
  const layout = await ownLayout(context)
  const counts = new Map<string, number>()
  const places: (string | InlineNode)[] = []
  for (const mark of marks) {
    const text =
      numberOf(layout?.pages.get(mark.file), dataOf(mark).section) ?? (await pageSymbolOf(mark.file, context)).name
    const count = (counts.get(text) ?? 0) + 1
    counts.set(text, count)
    places.push(', ', build.link(mark, count > 1 ? `${text} (${count})` : text))
  }
  return places.length > 0 ? [term, ', ', span('index-places', places.slice(1))] : [term]
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    groups.get(key)?.push(item) ?? groups.set(key, [item])
  }
  return groups
}
