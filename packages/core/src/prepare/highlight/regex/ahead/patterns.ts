import { type BundledLanguage, bundledLanguages } from 'shiki/langs'

const KINDS = ['match', 'begin', 'end', 'while'] as const
type Rule = Partial<Record<(typeof KINDS)[number], string>> & Record<string, unknown>

/** What an `end` that refers to its `begin` nearly always stands for. */
const QUOTES = ['"', "'", '`', '"""', "'''"]

export interface Patterns {
  /** By the name of each grammar, those that the languages embed among them. */
  byGrammar: Map<string, Set<string>>
  /** For each pattern, the groups that any rule reads. */
  groupsRead: Map<string, number[]>
}

/** The patterns that the tokeniser will ask for in these languages. */
export async function patternsOf(languages: string[]): Promise<Patterns> {
  const modules = await Promise.all(languages.map((id) => bundledLanguages[id as BundledLanguage]()))
  const byGrammar = new Map<string, Set<string>>()
  const groupsRead = new Map<string, number[]>()
  for (const grammar of new Set(modules.flatMap((module) => module.default))) {
    const patterns = new Set<string>()
    byGrammar.set(grammar.name, patterns)
    JSON.stringify(grammar, (_key, rule: Rule | null) => {
      for (const kind of KINDS) {
        if (typeof rule?.[kind] !== 'string') continue
        for (const pattern of variantsOf(rule[kind], kind)) {
          patterns.add(pattern)
          groupsRead.set(pattern, [...(groupsRead.get(pattern) ?? []), ...groupsReadBy(rule, kind)])
        }
      }
      return rule
    })
  }
  return { byGrammar, groupsRead }
}

/** The tokeniser turns `\A` and `\G` on and off, spells out `\z`, and fills in what an end refers to. */
function variantsOf(written: string, kind: string): Set<string> {
  const replacing = (pattern: string, letters: string, replacement: string) =>
    pattern.replace(/\\(.)/gs, (whole, letter) => (letters.includes(letter) ? replacement : whole))
  const refers = (kind === 'end' || kind === 'while') && /\\\d/.test(written)
  const filled = refers ? QUOTES.map((quote) => written.replace(/\\\d+/g, quote)) : [written]
  const spelled = filled.map((pattern) => replacing(pattern, 'z', '$(?!\\n)(?<!\\n)'))
  return new Set(spelled.flatMap((pattern) => ['', 'A', 'G', 'AG'].map((off) => replacing(pattern, off, '\\\uffff'))))
}

/** Those that have a scope, and those whose text goes into a scope's name or into the rule's end. */
function groupsReadBy(rule: Rule, kind: string): number[] {
  const captures = [rule.captures, rule[`${kind}Captures`]]
  const scoped = captures.flatMap((byGroup) => Object.keys(byGroup ?? {}))
  const named = JSON.stringify([rule.name, rule.contentName, captures]).match(/(?<=\$\{?)\d+/g)
  const referred = kind === 'begin' ? `${rule.end} ${rule.while}`.match(/(?<=\\)\d+/g) : []
  return [...scoped, ...(named ?? []), ...(referred ?? [])].map(Number)
}
