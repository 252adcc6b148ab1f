import type { AST } from '@eslint-community/regexpp'
import type { Mask } from '../study.ts'

/** A set of ASCII characters, a bit for each. */
export type Characters = bigint

export const ALL: Characters = (1n << 128n) - 1n
const CODES = Array.from({ length: 128 }, (_, code) => code)

/** What matches exactly one character. */
export type Single = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass

export function isSingle(node: AST.Node | undefined): node is Single {
  return node?.type.includes('Character') === true
}

const known = new Map<string, Characters>()

/** JavaScript itself is asked, so no class can be misread. */
export function charactersOf(source: string, flags: string): Characters {
  let characters = known.get(`${flags}/${source}`)
  if (characters === undefined) {
    const single = new RegExp(source, flags)
    characters = CODES.reduce((set, code) => (single.test(String.fromCharCode(code)) ? set | bit(code) : set), 0n)
    known.set(`${flags}/${source}`, characters)
  }
  return characters
}

function bit(code: number): Characters {
  return 1n << BigInt(code)
}

export function sizeOf(characters: Characters): number {
  return characters.toString(2).replaceAll('0', '').length
}

export function maskOf(characters: Characters): Mask {
  return [0n, 32n, 64n, 96n].map((shift) => Number(BigInt.asIntN(32, characters >> shift))) as Mask
}

export function classOf(characters: Characters): string {
  const codes = CODES.filter((code) => characters & bit(code))
  const spelled = (code: number) => `\\x${code.toString(16).padStart(2, '0')}`
  const parts = codes.map((code, index) => {
    if (codes[index - 1] !== code - 1) return spelled(code)
    return codes[index + 1] === code + 1 ? '' : `-${spelled(code)}`
  })
  return `[${parts.join('')}]`
}
