import { diffArrays } from 'diff'

/** A paragraph, header, cell, label or block of code. */
export interface Passage {
  text: string
  /** The ranges of the text that are code, where every sign counts. */
  code: [start: number, end: number][]
}

export interface LostWords {
  /** As they were written, with " … " for what is still there between them. */
  words: string
  /** The text around them, unless the whole passage is lost. */
  context: string | undefined
}

interface Word {
  /** Equal for spellings that differ only in case or typography. */
  key: string
  start: number
  end: number
  /** Punctuation in prose, which themes and typography change freely. */
  isMinor: boolean
}

const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}'
const WORD = new RegExp(
  `(?:(?![${UNSPACED}])[\\p{L}\\p{N}_][\\p{M}\\xad]*|(?<=\\d)[.,](?=\\d))+|[^\\s\\p{Cf}\\p{M}]\\p{M}*`,
  'gu',
)
const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u')
const MINOR = /^(?![*#%&@/\\{}_])[\p{P}\p{Co}↩]/u
/** Each sign is as a typographer sets what follows it. */
const TYPED = new Map(Object.entries({ '©': 'c', '®': 'r', '±': '+', '−': '-' }))
/** A longer diff takes seconds. Beyond it, words are matched in any order. */
const MOST_EDITS = 2000
const CONTEXT = 30

function wordsOf({ text, code }: Passage): Word[] {
  let range = 0
  const hasUnspaced = HAS_UNSPACED.test(text)
  return Array.from(text.matchAll(WORD), ({ 0: word, index: start }) => {
    while ((code[range]?.[1] ?? Number.POSITIVE_INFINITY) <= start) range++
    const isCode = (code[range]?.[0] ?? Number.POSITIVE_INFINITY) <= start
    const plain = isCode ? word : (TYPED.get(word) ?? word.normalize('NFKC'))
    const key = plain
      .normalize()
      .replace(/\xad|\ufe0e|\ufe0f/g, '')
      .toLowerCase()
    // CommonMark shows the stars of bold text that ends in Chinese punctuation. Other parsers make it bold.
    const isMarker = hasUnspaced && word === '*' && (text[start - 1] === '*' || text[start + 1] === '*')
    return { key, start, end: start + word.length, isMinor: !isCode && (isMarker || MINOR.test(key)) }
  })
}

const major = (words: Word[]) => words.filter(({ isMinor }) => !isMinor)
/** With nothing between the words, since markup decides where some of them end. */
const joined = (words: Word[]) => words.map(({ key }) => key).join('')

/**
 * The words of `before` that `after` lacks. Passages may move, be split or be joined, and words may be added. A passage
 * that stands unchanged in `elsewhere` is not lost either.
 */
export function lostWords(before: Passage[], after: Passage[], elsewhere: Passage[] = []): LostWords[] {
  const old = before.map((passage) => ({ text: passage.text, words: major(wordsOf(passage)) }))
  const added = new Set(after.map(wordsOf))
  const takeSame = taker([...added, ...elsewhere.map(wordsOf)], (words) => joined(major(words)))
  const changed = old.filter(({ words }) => {
    const same = takeSame(joined(words))
    if (same) added.delete(same)
    return !same
  })

  const spare = new Set([...added].flat())
  const takeRun = runTaker(spare)
  const longestFirst = changed.map(({ words }) => words).sort((one, other) => other.length - one.length)
  const isFound = (words: Word[]) => words.length === 0 || takeRun(joined(words)) || takeGrown(words, added, spare)
  const missing = new Set(longestFirst.filter((words) => !isFound(words)))
  const sought = changed.flatMap(({ words }) => (missing.has(words) ? words : []))
  const lost = new Set(removed(sought, [...spare]))
  return changed.flatMap(({ text, words }) => describe(text, words, lost) ?? [])
}

/** Gives each item out once, by its key. */
function taker<Item>(items: Item[], keyOf: (item: Item) => string): (key: string) => Item | undefined {
  const byKey = new Map<string, Item[]>()
  for (const item of [...items].reverse()) {
    const key = keyOf(item)
    if (!byKey.get(key)?.push(item)) byKey.set(key, [item])
  }
  return (key) => byKey.get(key)?.pop()
}

/** Removes from `spare` the first run of whole words that spells a text, and says whether there was one. */
function runTaker(spare: Set<Word>): (text: string) => boolean {
  const words = major([...spare])
  const all = joined(words)
  const startingAt = new Map([[all.length, words.length]])
  let offset = 0
  for (const [index, { key }] of words.entries()) {
    startingAt.set(offset, index)
    offset += key.length
  }
  return (text) => {
    for (let at = all.indexOf(text); at >= 0; at = all.indexOf(text, at + 1)) {
      const [from, to] = [startingAt.get(at), startingAt.get(at + text.length)]
      const run = from === undefined || to === undefined ? undefined : words.slice(from, to)
      if (run?.every((word) => spare.has(word))) return run.every((word) => spare.delete(word))
    }
    return false
  }
}

/** Removes the words from `spare` if one passage has them all, in order, among at most as many others. */
function takeGrown(words: Word[], passages: Iterable<Word[]>, spare: Set<Word>): boolean {
  for (const passage of passages) {
    if (passage.length <= words.length || passage.length > 2 * words.length) continue
    const found: Word[] = []
    for (const word of passage) if (word.key === words[found.length]?.key && spare.has(word)) found.push(word)
    if (found.length === words.length) return found.every((word) => spare.delete(word))
  }
  return false
}

function removed(before: Word[], after: Word[]): Word[] {
  const comparator = (one: Word, other: Word) => one.key === other.key
  const changes = diffArrays(before, after, { comparator, maxEditLength: MOST_EDITS })
  if (changes) return changes.flatMap((change) => (change.removed ? change.value : []))
  const take = taker(after, ({ key }) => key)
  return before.filter(({ key }) => !take(key))
}

function describe(text: string, words: Word[], lost: Set<Word>): LostWords | undefined {
  const runs: [start: number, end: number][] = []
  for (const [index, word] of words.entries()) {
    const last = runs.at(-1)
    if (!lost.has(word)) continue
    if (last && lost.has(words[index - 1] as Word)) last[1] = word.end
    else runs.push([word.start, word.end])
  }
  const [first] = runs
  if (!first) return undefined
  const cut = (start: number, end: number) =>
    text
      .slice(Math.max(start, 0), end)
      .replace(/[\s\u200b]+/g, ' ')
      .trim()
  if (words.every((word) => lost.has(word))) return { words: cut(0, text.length), context: undefined }
  const context = cut(first[0] - CONTEXT, Math.min(first[1], first[0] + CONTEXT) + CONTEXT)
  return { words: runs.map((run) => cut(...run)).join(' … '), context }
}
