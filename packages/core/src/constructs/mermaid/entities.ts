import { asWord, label, unquoted } from './labels.ts'
import { mention, NAME, Nesting, type Rewriter, type Rule, re, readBy } from './statements.ts'

const ENTITY = `("[^"]+"|${NAME}(?:-${NAME})*)`
const COUNT = String.raw`(\|o|o\||\|\||\}o|o\{|\}\||\|\{)`
const KEY = '(?:PK|FK|UK|pk|fk|uk)'

export const erDiagram: Rewriter = ([, ...statements], leaveOut) => {
  const entities = new Map<string, string[]>()
  const relations: string[] = []
  const nesting = new Nesting<string[]>()
  const idOf = (name: string) => asWord(unquoted(name))
  const attributesOf = (name: string) => mention(entities, idOf(name), () => [])

  function relate(from: string, fromCount: string, line: string, toCount: string, to: string, text: string): void {
    for (const name of [from, to]) attributesOf(name)
    // The library knows "zero or more" only with its brace one way round.
    relations.push(
      `${idOf(from)} ${(fromCount + line + toCount).replaceAll('}o', 'o{')} ${idOf(to)} : ${label(unquoted(text))}`,
    )
  }

  /** The library shows a comment only as a tooltip, so it goes with the name. */
  function addAttribute(type: string, name: string, keys: string, comment: string): void {
    const shown = asWord(comment ? `${name} (${comment})` : name)
    nesting.innermost?.push(`${asWord(type.replace(/~(.+)~/, '<$1>'))} ${shown} ${keys.replaceAll(',', ' ')}`)
  }

  const close: Rule = [re`\}`, () => nesting.close('}')]
  const inEntity: Rule[] = [
    [re`([^\s{}"]+)\s+([^\s{}"]+)(?:\s+(${KEY}(?:\s*,\s*${KEY})*))?(?:\s*"([^"]*)")?`, addAttribute],
    close,
  ]
  // biome-ignore format: one rule a line
  const rules: Rule[] = [
    [re`(${ENTITY}\s*\{)`, (statement, name) => nesting.open(statement, attributesOf(name))],
    [re`${ENTITY}(?:\s*\{\s*\})?`, attributesOf],
    [re`${ENTITY}\s*${COUNT}(--|\.\.)${COUNT}\s*${ENTITY}\s*:\s*(.+)`, relate],
    [re`((?:direction|style|classDef|class)\s.*)`, (statement) => leaveOut(`"${statement}"`)],
    close,
  ]
  for (const statement of statements) readBy(nesting.innermost ? inEntity : rules, statement)
  nesting.end()
  return ['erDiagram', ...[...entities].flatMap(([id, attributes]) => [`${id} {`, ...attributes, '}']), ...relations]
}
