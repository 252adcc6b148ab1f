import { distance } from 'fastest-levenshtein'

const LONGEST_COMPARED = 200

/** The candidate that `typed` is most likely a slip for. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_COMPARED) return undefined
  let best: string | undefined
  let bestDistance = Math.min(Math.max(2, Math.floor(typed.length / 3)), typed.length - 1) + 1
  for (const candidate of candidates) {
    if (candidate === typed || Math.abs(candidate.length - typed.length) >= bestDistance) continue
    const apart = distance(typed.toLowerCase(), candidate.toLowerCase())
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart]
  }
  return best
}

export function didYouMean(typed: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(typed, candidates)
  return match === undefined ? undefined : `Did you mean "${match}"?`
}

/** Stricter than `nearest`, for where the name may as well be the author's own: one slip of the fingers, or two in a long name. */
export function slipFor(typed: string, candidates: readonly string[]): string | undefined {
  if (typed.length > LONGEST_COMPARED) return undefined
  const bare = (name: string) => name.toLowerCase().replace(/[-_]/g, '')
  const letters = (name: string) => [...name].sort().join('')
  const one = bare(typed)
  return candidates.find((candidate) => {
    const other = bare(candidate)
    const apart = distance(one, other)
    const shorter = Math.min(one.length, other.length)
    // Two letters in each other's place are one slip. In a word of four, another letter makes another word.
    const isSwap = apart === 2 && letters(one) === letters(other)
    if (shorter < 5)
      return apart === 0 || (shorter >= 3 && isSwap) || (apart === 1 && one.length !== other.length && shorter === 4)
    return apart <= (shorter >= 8 ? 2 : 1) || isSwap
  })
}
