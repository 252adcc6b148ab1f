import type { Grammar } from '../../options/grammars.ts'
import { digest } from '../../tree/digest.ts'

/** The grammar that the option `grammars` has for a language. It may include the others. */
export interface UserGrammar {
  name: string
  all: Grammar[]
  /** Stands for `all` in a key. */
  digest: string
}

const digests = new WeakMap<Grammar[], string>()

export function userGrammarFor(language: string, all: Grammar[]): UserGrammar | undefined {
  const wanted = language.toLowerCase()
  const found = all.findLast(({ name, aliases = [] }) => [name, ...aliases].some((one) => one.toLowerCase() === wanted))
  if (!found) return undefined
  const known = digests.get(all) ?? digest(JSON.stringify(all), 32)
  digests.set(all, known)
  return { name: found.name, all, digest: known }
}

/** The languages that grammars take rules from, as `source.js` does from `js`. */
export function languagesIncludedBy(all: Grammar[]): string[] {
  const scopes = JSON.stringify(all).matchAll(/"include":"(?:source|text)\.([\w+-]+)/g)
  const listed = all.flatMap(({ embeddedLangs }) => (Array.isArray(embeddedLangs) ? embeddedLangs : []))
  return [...listed, ...[...scopes].map(([, name]) => name)]
}
