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
