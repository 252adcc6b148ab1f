/** What an item or a DOM node is compared by. */
export interface Likeness {
  /** Only one of the same kind can take its place. Text has none. */
  kind: string
  content: string
}

/** What is in these is read once, so one that has changed is made anew. */
const READ_ONCE = /^(?:audio|video|iframe|script|noscript|template)$/
/** Tabs are named after the whole document, so that name changes with every edit. */
const NAME_OF_TABS = /\btabs-\w{8}-\d+/g
/** Beyond this many pairs, an edit is a new page. */
const MOST_PAIRS = 250_000

export function likenessOf(kind: string, content: string): Likeness {
  return { kind: READ_ONCE.test(kind) ? kind + content : kind, content: content.replace(NAME_OF_TABS, '') }
}

/** For each of `after`, the index of the one in `before` that it carries on, if any. Their order is kept. */
export function align(before: Likeness[], after: Likeness[]): (number | undefined)[] {
  const origins = new Array<number | undefined>(after.length).fill(undefined)
  let [start, oldEnd, newEnd] = [0, before.length, after.length]
  for (; start < oldEnd && start < newEnd && isSame(before[start], after[start]); start++) origins[start] = start
  while (start < oldEnd && start < newEnd && isSame(before[oldEnd - 1], after[newEnd - 1])) origins[--newEnd] = --oldEnd
  if ((oldEnd - start) * (newEnd - start) > MOST_PAIRS) return origins
  for (const [from, to] of bestPairs(before.slice(start, oldEnd), after.slice(start, newEnd)))
    origins[start + to] = start + from
  return origins
}

export function isSame(one: Likeness | undefined, other: Likeness | undefined): boolean {
  return one?.kind === other?.kind && one?.content === other?.content
}

/** As for a longest common subsequence, with weights. */
function bestPairs(before: Likeness[], after: Likeness[]): [number, number][] {
  const width = after.length + 1
  const best = new Float64Array((before.length + 1) * width)
  const at = (from: number, to: number) => best[from * width + to] ?? 0
  for (let from = before.length - 1; from >= 0; from--) {
    for (let to = after.length - 1; to >= 0; to--) {
      const paired = worth(before[from] as Likeness, after[to] as Likeness) + at(from + 1, to + 1)
      best[from * width + to] = Math.max(paired, at(from + 1, to), at(from, to + 1))
    }
  }
  const pairs: [number, number][] = []
  for (let from = 0, to = 0; from < before.length && to < after.length; ) {
    if (at(from, to) === at(from + 1, to)) from++
    else if (at(from, to) === at(from, to + 1)) to++
    else pairs.push([from++, to++])
  }
  return pairs
}

/** An element may hold state, and text does not. Else it goes by how much of the two ends is the same. */
function worth(one: Likeness, other: Likeness): number {
  if (one.kind !== other.kind) return Number.NEGATIVE_INFINITY
  const [a, b] = [one.content, other.content]
  const shorter = Math.min(a.length, b.length)
  let head = 0
  let tail = 0
  while (head < shorter && a[head] === b[head]) head++
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++
  const similarity = a === b ? 2 : (head + tail) / Math.max(a.length, b.length)
  return (0.1 + similarity) * (one.kind === '' ? 0.001 : 1)
}
