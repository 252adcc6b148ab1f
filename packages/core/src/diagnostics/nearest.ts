import { distance } from 'fastest-levenshtein'

const LONGEST_COMPARED = 200

/** Among more names than this, one that is several edits away is a poor guess, and a slow one. */
const MANY = 200
const FARTHEST_AMONG_MANY = 3

/** For each long list that is asked about again and again, the characters that each name has. */
const signatures = new WeakMap<object, Int32Array>()

/** The candidate that `typed` is most likely a slip for. A longer `context` around it allows a greater slip. */
export function nearest(typed: string, candidates: Iterable<string>, context = typed): string | undefined {
  if (context.length > LONGEST_COMPARED) return undefined
  const lower = typed.toLowerCase()
  const isLong = Array.isArray(candidates) && candidates.length > MANY && Object.isFrozen(candidates)
  const farthest = Math.min(Math.max(2, Math.floor(context.length / 3)), context.length - 1)
  let best: string | undefined
  let bestDistance = (isLong ? Math.min(farthest, FARTHEST_AMONG_MANY) : farthest) + 1
  for (const candidate of isLong ? withLikeCharacters(lower, candidates, bestDistance) : candidates) {
    if (candidate === typed || Math.abs(candidate.length - typed.length) >= bestDistance) continue
    const apart = distance(lower, candidate.toLowerCase())
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart]
  }
  return best
}

/** Each character that only one of two names has takes an edit. That rules out most names in a big folder at once. */
function withLikeCharacters(typed: string, names: readonly string[], tooFar: number): string[] {
  const others = signatures.get(names) ?? Int32Array.from(names, (name) => signatureOf(name.toLowerCase()))
  signatures.set(names, others)
  const own = signatureOf(typed)
  const alike: string[] = []
  for (let at = 0; at < others.length; at++) {
    const other = others[at] as number
    if (countBits(own & ~other) < tooFar && countBits(other & ~own) < tooFar) alike.push(names[at] as string)
  }
  return alike
}

function signatureOf(name: string): number {
  let bits = 0
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at)
    // A bit for each letter, and five for all else.
    bits |= 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code % 5))
  }
  return bits
}

function countBits(bits: number): number {
  const pairs = bits - ((bits >> 1) & 0x55555555)
  const fours = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333)
  return Math.imul((fours + (fours >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24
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
