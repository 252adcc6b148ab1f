const TONES = new Map(
  Object.entries({ tip: '116B35', success: '116B35', warning: '8A5300', caution: 'B3202C', danger: 'B3202C' }),
)

/** The colour of a kind of note or badge. */
export function toneOf(kind = ''): string {
  return TONES.get(kind) ?? '0B62C4'
}

/** Splits TeX at the spaces that are outside braces and formulas. */
export function wordsOf(tex: string): string[] {
  const words = ['']
  let depth = 0
  for (const [token] of tex.matchAll(/\\.|[{} ]|[^\\{} ]+/gs)) {
    if (token === '{' || token === '\\(') depth++
    if (token === '}' || token === '\\)') depth--
    words.push(token === ' ' && depth === 0 ? '' : words.pop() + token)
  }
  return words
}
