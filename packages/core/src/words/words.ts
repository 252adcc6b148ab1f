import { TRANSLATIONS } from './translations.ts'

/** All the words of our own that a reader of a document sees or hears. `{n}` stands for a number. */
export const ENGLISH = {
  note: 'Note',
  tip: 'Tip',
  important: 'Important',
  warning: 'Warning',
  caution: 'Caution',
  danger: 'Danger',
  details: 'Details',
  done: 'Done',
  toDo: 'To do',
  contents: 'Contents',
  diagram: 'Diagram',
  copy: 'Copy',
  copied: 'Copied',
  cannotCopy: 'Cannot copy',
  linkToSection: 'Link to this section',
  backToReference: 'Back to reference {n}',
  collapsedLine: '1 collapsed line',
  collapsedLines: '{n} collapsed lines',
}

/** With those of plugins. */
export type Words = typeof ENGLISH & Record<string, string | undefined>

/** Words in place of ours: for every document, or by language. */
export type Strings = Partial<Words> | Record<string, Partial<Words>>

const NAMES = Object.keys(ENGLISH)
const TRADITIONAL_CHINESE = /^zh-(?:hant|tw|hk|mo)\b/

/** For a language tag such as `pt-BR`. What a language lacks stays English. */
export function wordsFor(
  language: string | undefined,
  strings: Strings | undefined,
  plugins: { strings?: Strings }[],
): Words {
  const layers = [...plugins.map((plugin) => plugin.strings), strings].filter((layer) => layer !== undefined)
  if (language === undefined && layers.length === 0) return ENGLISH
  const tag = (language ?? 'en').toLowerCase().replaceAll('_', '-')
  const [main = ''] = tag.split('-')
  const known = TRADITIONAL_CHINESE.test(tag) ? 'zh-hant' : main
  const ours = TRANSLATIONS.get(known)?.split('|') ?? []
  const words: Words = { ...ENGLISH, ...Object.fromEntries(ours.map((word, index) => [NAMES[index], word])) }
  for (const layer of layers) {
    const given = Object.entries(layer)
    const ofLanguage = (wanted: string) => given.find(([name]) => name.toLowerCase() === wanted)?.[1]
    // What a plugin lacks in a language stays English too.
    const english = layer === strings ? undefined : ofLanguage('en')
    const forAll = Object.fromEntries(given.filter(([, word]) => typeof word === 'string'))
    const byLanguage = [english, ...[main, known, tag].map(ofLanguage)].filter((each) => typeof each === 'object')
    Object.assign(words, forAll, ...byLanguage)
  }
  return words
}

export function collapsedLabel(count: number, words: Words): string {
  return withNumber(count === 1 ? words.collapsedLine : words.collapsedLines, count)
}

export function withNumber(phrase: string, number: number | string): string {
  return phrase.replaceAll('{n}', String(number))
}
