import mau from '@mau-js/core/grammar'
import { createHighlighter } from 'shiki'
import { beforeAll, expect, test } from 'vitest'

let shiki
beforeAll(async () => {
  shiki = await createHighlighter({ langs: [mau, 'python', 'yaml', 'css'], themes: [] })
})

/** The scopes of the token that has the word, without the grammar's own. */
function scopesOf(word, text) {
  let state = null
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = shiki.getLanguage('mau').tokenizeLine(line, state)
    const at = line.indexOf(word)
    if (at >= 0) return tokens.find(({ endIndex }) => endIndex > at).scopes.slice(1)
    state = ruleStack
  }
}

const PYTHON = ['meta.embedded.block.python', 'keyword.control.flow.python']

test.for([
  '[@source, python]\n----\npass\n----',
  '[@source,Py, numbers=true]\n. A title\n######\n####\npass\n######',
  '[language="python3", engine=source]\n++++\npass\n++++',
  '[@run, python]\n----\npass\n----',
  '[@note]\n++++\n[@source, python]\n----\npass\n----\n++++',
])('the code in %j is coloured as its own language', (text) => {
  expect(scopesOf('pass', text)).toEqual(PYTHON)
})

test.for([
  '[@source, python]\n----\n"""never closed\n----',
  '[@source, python]\n----\n----',
  '[@source, css]\n----\na {\n---- ',
  '[@source, rust]\n----\nfn main() {}\n----',
  '[@source, unheard-of]\n----\n////\n----',
  '---\ntitle: "never closed\n---',
  '---\ntext: |\n  long\n---',
])('Mau goes on after %j', (text) => {
  expect(scopesOf('= After', `${text}\n\n= After`)).toEqual(['markup.heading.mau'])
})

test('front matter is YAML, and only at the top', () => {
  expect(scopesOf('true', '---\ndraft: true\n---')).toEqual([
    'meta.embedded.block.yaml',
    'constant.language.boolean.yaml',
  ])
  expect(scopesOf('true', 'Text\n\n---\ndraft: true\n---')).toEqual([])
})

test('code in a language without a grammar is not taken for Mau', () => {
  expect(scopesOf('*b*', '[@source, unheard-of]\n----\na *b*\n----')).toEqual([])
})
