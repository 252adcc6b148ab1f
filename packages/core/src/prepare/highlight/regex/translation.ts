import { toRegExpDetails } from 'oniguruma-to-es'
import type { Translation } from './study.ts'

/** With Shiki's own settings, and for one version of JavaScript, so that every machine gives the same result. */
export function translate(written: string): Translation {
  const { pattern, flags, options } = toRegExpDetails(written, {
    target: 'ES2024',
    rules: {
      allowOrphanBackrefs: true,
      asciiWordBoundaries: true,
      captureGroup: true,
      recursionLimit: 5,
      singleline: true,
    },
  })
  // The translation adds groups of its own, and copies those that a pattern calls by name.
  const { hiddenCaptures = [], transfers = [], strategy } = options ?? {}
  const count = pattern.match(/\\.|\((?!\?[^<]|\?<[=!])/gs)?.filter((found) => found === '(').length ?? 0
  const copies = new Map(transfers)
  const groups = Array.from({ length: count }, (_, index) => index + 1)
    .filter((group) => !hiddenCaptures.includes(group))
    .map((group) => [group, ...(copies.get(group) ?? [])])
  return { source: withoutNegatedClasses(pattern), flags, clipped: strategy ? true : undefined, groups }
}

/** Under the flag `v`, Node 20 loses the `^` of a class in a repeated group: `/^(?:a[^x])+$/v` does not match `abab`. */
function withoutNegatedClasses(pattern: string): string {
  const closers: string[] = []
  return pattern.replace(/\\.|\[\^?|\]/gs, (found) => {
    if (found === ']') return closers.pop() ?? found
    if (found[0] === '\\') return found
    const affected = found === '[^' && closers.length === 0
    closers.push(affected ? ']]' : ']')
    return affected ? '[\\p{Any}--[' : found
  })
}
