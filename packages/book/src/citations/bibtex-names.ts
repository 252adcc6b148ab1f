import { textOfTex } from './tex.ts'
import type { Name } from './work.ts'

/** Splits where `separator`, which is sticky, matches outside braces. */
function split(text: string, separator: RegExp): string[] {
  const parts: string[] = []
  let [start, depth] = [0, 0]
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '{') depth++
    if (text[at] === '}') depth--
    separator.lastIndex = at
    if (depth > 0 || text[at - 1] === '\\' || !separator.test(text)) continue
    parts.push(text.slice(start, at))
    start = separator.lastIndex
    at = start - 1
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean)
}

/** Names, places and publishers have `and` between them. */
export function itemsOf(field = ''): string[] {
  return split(field, /\s+and\s+/iy)
}

/** `Given von Family`, `von Family, Given`, `von Family, Jr., Given`, or biblatex's `family=…, given=…`. */
export function nameOf(written: string): Name {
  const parts = split(written, /,/y)
  if (parts.some((part) => /^family\s*=/.test(part))) {
    const field = (name: string) =>
      textOfTex(parts.find((part) => part.split('=')[0]?.trim() === name)?.replace(/^.*?=/, '') ?? '')
    return { family: `${field('prefix')} ${field('family')}`.trim(), given: field('given'), suffix: field('suffix') }
  }
  const [family = '', second, third] = parts.map(textOfTex)
  if (second !== undefined)
    return third === undefined ? { family, given: second } : { family, given: third, suffix: second }
  // The space of `\c c` parts no words.
  const words = split(parts[0] ?? '', /(?<!\\[a-zA-Z])[\s~]+/y)
  const particle = words.findIndex((word) => !/^\{[^\\]/.test(word) && /^\p{Ll}/u.test(textOfTex(word)))
  const start = particle < 0 ? words.length - 1 : particle
  const textOf = (some: string[]) => some.map(textOfTex).join(' ')
  return { family: textOf(words.slice(start)), given: textOf(words.slice(0, start)) }
}
