import { digest } from '../../../tree/digest.ts'

/** A set of ASCII characters, as four words of 32 bits. */
export type Mask = [number, number, number, number]

/** One of a grammar's patterns in JavaScript's syntax. */
export interface Translation {
  source: string
  /** `y` if it starts with `\G`, and so matches only where the search starts. */
  flags: string
  /** It has a `\G` further in, which stands as `^` for a text that is cut where the search starts. */
  clipped?: true | undefined
  /** For each group as it was written, the groups here that stand for it. 0 is the whole match. */
  groups: number[][]
}

/** What is worked out about a pattern when this package is built. The numbers are indexes into `masks`. */
export interface Study extends Translation {
  /** The characters that a match can start at: after a letter, a digit or `_`, and after anything else. */
  starts: [inWord: number, elsewhere: number]
  /** A line that has no character of one of these has no match. */
  needs: number[]
}

export interface Studies {
  /** By `keyOfPattern`. */
  patterns: Record<string, Study>
  masks: Mask[]
  /** Each Unicode property that is used, such as `\p{L}`, as a class of the ASCII characters that have it. */
  properties: Record<string, string>
}

export function keyOfPattern(pattern: string): string {
  return pattern.length < 24 ? pattern : digest(pattern, 24)
}

/** Passes over every other escape, so that `\\p{2}` is not taken for a property. */
export const ESCAPE = /\\(?:[pP]\{[^}]*\}|.)/gs
