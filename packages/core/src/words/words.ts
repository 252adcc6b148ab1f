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

export type Words = typeof ENGLISH

/** Words in place of ours: for every document, or by language. */
export type Strings = Partial<Words> | Record<string, Partial<Words>>

const NAMES = Object.keys(ENGLISH)
const TRADITIONAL_CHINESE = /^zh-(?:hant|tw|hk|mo)\b/

/** For a language tag such as `pt-BR`. What a language lacks stays English. */
export function wordsFor(language: string | undefined, strings: Strings | undefined): Words {
  if (language === undefined && strings === undefined) return ENGLISH
  const tag = (language ?? 'en').toLowerCase().replaceAll('_', '-')
  const [main = ''] = tag.split('-')
  const ours = TRANSLATIONS.get(TRADITIONAL_CHINESE.test(tag) ? 'zh-hant' : main)?.split('|') ?? []
  const given = Object.entries(strings ?? {})
  const ofLanguage = (wanted: string) => given.find(([name]) => name.toLowerCase() === wanted)?.[1]
  return Object.assign(
    { ...ENGLISH },
    Object.fromEntries(ours.map((word, index) => [NAMES[index], word])),
    Object.fromEntries(given.filter(([, word]) => typeof word === 'string')),
    ofLanguage(main),
    ofLanguage(tag),
  )
}

export function collapsedLabel(count: number, words: Words): string {
  return withNumber(count === 1 ? words.collapsedLine : words.collapsedLines, count)
}

export function withNumber(phrase: string, number: number | string): string {
  return phrase.replaceAll('{n}', String(number))
}
