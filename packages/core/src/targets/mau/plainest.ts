/** Asked wherever an escape or a quote could stand, in the same order on every call. `kind` is the character, as a rule. */
export type Protect = (kind: string) => boolean

/** How many characters may be read back in the search for single escapes that can go. */
const EFFORT = 2_000_000

/**
 * The spelling with the fewest escapes and quotes that still reads back. The parser is the judge, so that no rule of
 * the language is written down twice. `judge` counts the warnings that a spelling gets, or gives nothing if it is misread.
 */
export function plainest(spell: (protect: Protect) => string, judge: (text: string) => number | undefined): string {
  const kinds: string[] = []
  const plain = spell((kind) => kinds.push(kind) < 0)
  if (kinds.length === 0 || judge(plain) === 0) return plain

  const protectedPlaces = new Set(kinds.keys())
  const current = () => {
    let place = 0
    return spell(() => protectedPlaces.has(place++))
  }
  const placesOf = (wanted: string) => kinds.flatMap((kind, place) => (kind === wanted ? [place] : []))
  let warningsAllowed = Number.MAX_SAFE_INTEGER
  const tryWithout = (places: number[]): boolean => {
    const dropped = places.filter((place) => protectedPlaces.delete(place))
    if (dropped.length === 0) return false
    if ((judge(current()) ?? Number.POSITIVE_INFINITY) <= warningsAllowed) return true
    for (const place of dropped) protectedPlaces.add(place)
    return false
  }
  // From the right, so that of a pair of markers it is the opener that keeps its backslash.
  const tryEach = (places: number[]): boolean =>
    places.length * plain.length <= EFFORT &&
    places.sort((a, b) => b - a).filter((place) => tryWithout([place])).length > 0

  // A `[unicode]` is too ugly to write only against a warning.
  const edges = placesOf('edge')
  if (judge(current()) === undefined && !tryWithout(placesOf('"'))) {
    for (const place of edges) protectedPlaces.delete(place)
    return current()
  }
  if (!tryWithout(edges)) tryEach(edges)
  // No escape helps against some warnings, such as that of a style inside a word.
  warningsAllowed = judge(current()) ?? 0
  for (const kind of new Set(kinds)) tryWithout(placesOf(kind))
  while (tryEach([...protectedPlaces]));
  return current()
}
