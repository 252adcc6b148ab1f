import type { AST } from '@eslint-community/regexpp'
import { ALL, type Characters, charactersOf, isSingle, sizeOf } from './characters.ts'

// What a line must be like for a pattern to match. Where that is not known, the answer lets everything through.

const WORD = charactersOf('\\w', '')
const NEWLINE = charactersOf('\\n', '')
/** The zero character stands for the end of the text too. */
const END = 1n
const MOST_NEEDS = 4

/** The characters at which a match can start, when the character before it is part of a word, or when it is not. */
export function startsOf(pattern: AST.Pattern, flags: string, inWord: boolean): Characters {
  const anyOf = ({ alternatives }: { alternatives: AST.Alternative[] }, next: Characters): Characters =>
    alternatives.reduce((all, { elements }) => all | elements.reduceRight((rest, one) => of(one, rest), next), 0n)

  /** `next` is where the rest of the pattern can start, which counts when the node matches no text. */
  function of(node: AST.Element, next: Characters): Characters {
    if (isSingle(node)) return charactersOf(node.raw, flags)
    if (node.type === 'Backreference') return ALL
    if (node.type === 'Quantifier') return of(node.element, node.max > 1 ? ALL : next) | (node.min === 0 ? next : 0n)
    if (node.type !== 'Assertion') return anyOf(node, next)
    switch (node.kind) {
      case 'start':
        return inWord ? 0n : next
      case 'end':
        return next & END
      case 'word':
        return next & (inWord === node.negate ? WORD : ~WORD)
      case 'lookahead':
        return next & (node.negate ? ~singlesOf(node) | END : anyOf(node, ALL))
      case 'lookbehind':
        return inWord && refusesWords(node) ? 0n : next
    }
  }

  /** The characters that an assertion matches, whatever stands around them. */
  function singlesOf({ alternatives }: AST.LookaroundAssertion): Characters {
    return alternatives.reduce(
      (all, { elements: [only, second] }) => (isSingle(only) && !second ? all | charactersOf(only.raw, flags) : all),
      0n,
    )
  }

  function refusesWords(lookbehind: AST.LookbehindAssertion): boolean {
    if (lookbehind.negate) return (singlesOf(lookbehind) & WORD) === WORD
    return lookbehind.alternatives.every(({ elements }) => {
      const last = elements.at(-1)
      return isSingle(last) ? (charactersOf(last.raw, flags) & WORD) === 0n : last?.raw === '^'
    })
  }

  return anyOf(pattern, ALL)
}

/** Sets of characters, of each of which the line must hold one. The rarest come first. */
export function needsOf(node: AST.Pattern | AST.Element, flags: string): Characters[] {
  if (isSingle(node)) return [charactersOf(node.raw, flags)]
  if (node.type === 'Quantifier') return node.min > 0 ? needsOf(node.element, flags) : []
  if (!('alternatives' in node) || ('negate' in node && node.negate)) return []
  return node.alternatives
    .map(({ elements }) => rarest(elements.flatMap((element) => needsOf(element, flags))))
    .reduce((these, those) => rarest(these.flatMap((one) => those.map((other) => one | other))))
}

const COMMON = charactersOf('[\\sacdeilnorst]', '')

/** Every line has its line break, and a set that holds a rarer one says nothing more. */
function rarest(sets: Characters[]): Characters[] {
  const sorted = sets
    .filter((set) => !(set & NEWLINE))
    .map((set) => ({ set, weight: sizeOf(set) + sizeOf(set & WORD) + 4 * sizeOf(set & COMMON) }))
    .sort((a, b) => a.weight - b.weight)
    .map(({ set }) => set)
  return sorted.filter((set, index) => sorted.slice(0, index).every((rarer) => rarer & ~set)).slice(0, MOST_NEEDS)
}
