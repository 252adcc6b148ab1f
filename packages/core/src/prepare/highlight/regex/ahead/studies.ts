import { RegExpParser } from '@eslint-community/regexpp'
import { ESCAPE, keyOfPattern, type Studies, type Study } from '../study.ts'
import { translate } from '../translation.ts'
import { ALL, type Characters, charactersOf, classOf, maskOf } from './characters.ts'
import { needsOf, startsOf } from './conditions.ts'
import { withFewerGroups } from './groups.ts'
import { patternsOf } from './patterns.ts'

// This folder runs only when the package is built.

/** A pattern made from the code, such as the end of a heredoc, may be equal to a short one, and read other groups. */
const KEEPS_ALL_GROUPS = 40

/** By the name of each grammar. */
export async function studiesOf(languages: string[]): Promise<Map<string, Studies>> {
  const { byGrammar, groupsRead } = await patternsOf(languages)
  const findings = new Map([...groupsRead].map(([written, read]) => [written, examine(written, read)]))
  return new Map(
    [...byGrammar].map(([name, patterns]) => [
      name,
      gathered([...findings].filter(([written]) => patterns.has(written))),
    ]),
  )
}

function examine(written: string, read: number[]) {
  const translation = translate(written)
  const flags = translation.flags.replace('y', '')
  const tree = new RegExpParser().parsePattern(translation.source, 0, undefined, { unicodeSets: true })
  const starts = (inWord: boolean) => (translation.clipped ? ALL : startsOf(tree, flags, inWord))
  return {
    translation: withFewerGroups(
      translation,
      tree,
      (group) => written.length < KEEPS_ALL_GROUPS || read.includes(group),
    ),
    inWord: starts(true),
    elsewhere: starts(false),
    needs: needsOf(tree, flags),
  }
}

/** Equal sets of characters are stored once. */
function gathered(findings: [string, ReturnType<typeof examine>][]): Studies {
  const sets = [...new Set(findings.flatMap(([, { inWord, elsewhere, needs }]) => [inWord, elsewhere, ...needs]))]
  const indexOf = (set: Characters) => sets.indexOf(set)
  const patterns = findings.map(([written, { translation, inWord, elsewhere, needs }]): [string, Study] => [
    keyOfPattern(written),
    { ...translation, starts: [indexOf(inWord), indexOf(elsewhere)], needs: needs.map(indexOf) },
  ])
  const properties = patterns
    .flatMap(([, { source }]) => source.match(ESCAPE) ?? [])
    .filter(({ length }) => length > 2)
    .map((property) => [property, classOf(charactersOf(property, 'v'))])
  return { patterns: Object.fromEntries(patterns), masks: sets.map(maskOf), properties: Object.fromEntries(properties) }
}
