const PIECE = /\((?:\?(?:[:=!]|<[=!]))?|\[(?:\\.|[^\]\\])*\]|\\(?:x..|u....|.)|(?:[*+?]|\{\d+,?\d*\})\??|./gs
const QUANTIFIER = /^(?:[*+?]|\{\d)/
const OPTIONAL = /^(?:[*?]|\{0)/
const LITERAL = /^(?:[^.]|\\\W)$/
const ANY = '[^]'

/** The one code that stands for every character beyond ASCII. */
export const NOT_ASCII = 128
const ASCII = String.fromCharCode(...Array(NOT_ASCII).keys())
const tables = new Map<string, Uint8Array>()

interface Start {
  characters: string[]
  /** It may match nothing, so what follows it can come first too. */
  optional: boolean
}

/** By character code, 1 if a match can start with it. It may allow too many, but never too few. */
export function firstCharacters({ source, flags }: RegExp): Uint8Array {
  const { characters, optional } = alternatives((source.match(PIECE) ?? []).reverse())
  const key = `${flags}/${optional ? ANY : characters.join('|')}`
  const table = tables.get(key) ?? tableOf(optional ? [ANY] : characters, flags)
  tables.set(key, table)
  return table
}

function tableOf(characters: string[], flags: string): Uint8Array {
  const table = new Uint8Array(NOT_ASCII + 1)
  for (const piece of characters) {
    // Most are plain characters, which need no pattern compiled.
    if (flags === '' && LITERAL.test(piece)) table[Math.min(piece.charCodeAt(piece.length - 1), NOT_ASCII)] = 1
    else {
      for (const character of ASCII.match(new RegExp(piece, `${flags}g`)) ?? []) table[character.charCodeAt(0)] = 1
      table[NOT_ASCII] = 1
    }
  }
  return table
}

export function initialsOf(words: Iterable<string>, ignoreCase: boolean): Uint8Array {
  const table = new Uint8Array(NOT_ASCII + 1)
  for (const word of words) {
    table[word.charCodeAt(0)] = 1
    if (ignoreCase) table[word.toUpperCase().charCodeAt(0)] = 1
  }
  return table
}

/** A pattern that searches for the characters whose codes are marked. */
export function anyOf(marked: boolean[]): RegExp {
  const escaped = (code: number) => (code === NOT_ASCII ? '\\x80-\\uffff' : `\\x${code.toString(16).padStart(2, '0')}`)
  return new RegExp(`[${marked.map((on, code) => (on ? escaped(code) : '')).join('')}]`, 'g')
}

/** Takes pieces up to the end of their group. The next piece is the last. */
function alternatives(pieces: string[]): Start {
  const start: Start = { characters: [], optional: false }
  let atStart = true
  for (let piece = pieces.pop(); piece !== undefined && piece !== ')'; piece = pieces.pop()) {
    if (piece === '|') {
      start.optional ||= atStart
      atStart = true
      continue
    }
    const { characters, optional } = term(piece, pieces)
    const quantifier = QUANTIFIER.test(pieces.at(-1) ?? '') ? pieces.pop() : undefined
    if (!atStart) continue
    start.characters.push(...characters)
    atStart = optional || OPTIONAL.test(quantifier ?? '')
  }
  start.optional ||= atStart
  return start
}

function term(piece: string, pieces: string[]): Start {
  if (piece[0] === '(') {
    const group = alternatives(pieces)
    return piece === '(' || piece === '(?:' || piece === '(?=' ? group : { characters: [], optional: true }
  }
  if (piece === '^' || piece === '\\b' || piece === '\\B') return { characters: [], optional: true }
  if (/^\\[1-9]/.test(piece)) return { characters: [ANY], optional: true }
  return { characters: [piece === '$' ? '[\\n\\r]' : piece], optional: false }
}
