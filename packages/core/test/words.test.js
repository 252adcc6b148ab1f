import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { exampleIn } from '../../../test/support/manual.js'
import { TRANSLATIONS } from '../src/words/translations.ts'
import { ENGLISH } from '../src/words/words.ts'

const NOTE = '[@note]\n----\nText\n----'
const headingOf = async (text, options) =>
  /class="title"[^>]*>(.*?)</.exec((await createMau(options).process(text)).output)[1]
const { strings } = (
  await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(exampleIn('styling', 'strings'))}`)
).default

test.for([
  ['', {}, 'Note'],
  [':lang:de\n', {}, 'Hinweis'],
  ['---\nlang: pt_BR\n---\n', {}, 'Nota'],
  [':lang:zh-TW\n', {}, '備註'],
  [':lang:xx\n', {}, 'Note'],
  ['', { variables: { lang: 'fr' } }, 'Remarque'],
  [':lang:de\n', { strings: { note: '<N>' } }, '&lt;N&gt;'],
  ['', { strings }, 'By the way'],
  [':lang:fi-FI\n', { strings }, 'Huomaa'],
  [':lang:de\n', { strings }, 'Hinweis'],
  [':lang:de\n. My own\n', {}, 'My own'],
])('after %j, with %j, a note is headed %s', async ([head, options, heading]) => {
  expect(await headingOf(head + NOTE, options)).toBe(heading)
})

test('the words are in the other targets too, and a search engine skips them', async () => {
  const [html, tex] = await Promise.all(
    ['html', 'tex'].map((target) => createMau().process(`:lang:de\n${NOTE}`, { target })),
  )
  expect(html.output).toContain('<div class="title" data-pagefind-ignore>Hinweis</div>')
  expect(tex.output).toContain('Hinweis')
})

test('a word that does not exist is an error', () => {
  expect(() => createMau({ strings: { de: { nota: 'x' } } })).toThrow('strings.de.nota')
})

test.for([...TRANSLATIONS])('%s has every word, with its number', ([, words]) => {
  const numbers = (list) => list.map((word) => word.includes('{n}'))
  expect(numbers(words.split('|'))).toEqual(numbers(Object.values(ENGLISH)))
})

test("with footnoteId: 'unique', documents share no id, and an edit changes none", async () => {
  const text = 'A[footnote](n)\n\n[footnote=n]\n----\nB\n----'
  const idsOf = async (input, file) => {
    const { output } = await createMau({ footnoteId: 'unique' }).process(input, { file })
    const ids = Array.from(output.matchAll(/ id="(.*?)"/g), ([, id]) => id)
    expect(ids).toEqual(expect.arrayContaining(Array.from(output.matchAll(/href="#(.*?)"/g), ([, id]) => id)))
    return ids
  }
  const all = [
    await idsOf(text, 'a/index.mau'),
    await idsOf(text, 'b/index.mau'),
    await idsOf(text),
    await idsOf(`C${text}`),
  ]
  expect(new Set(all.flat()).size).toBe(12)
  expect(await idsOf(`More. ${text}`, 'a/index.mau')).toEqual(all[0])
})
