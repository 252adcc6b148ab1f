import { readFileSync } from 'node:fs'
import { decodeHTML } from 'entities'
import fc from 'fast-check'
import { bundledLanguagesInfo } from 'shiki/langs'
import { expect, test } from 'vitest'
import { AWKWARD_CODE, awkwardCode } from '../../../../test/bench/awkward-code.js'
import { RUNS } from '../../../../test/support/any-text.js'
import { htmlOf } from '../../../../test/support/rendered.js'
import { TOKEN_CLASSES } from '../../src/prepare/highlight/engine/token-class.ts'
import { LOADERS, lexerFor } from '../../src/prepare/highlight/own-lexers.ts'

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')
const SPAN = /<span class="(\w+)">([^<\n]+)<\/span>/g
const textOf = (html) => decodeHTML(html.replace(SPAN, '$2'))

// A case is its code, with each token written as ‹class text›.
const CASES = read('cases.txt')
  .split(/^=== /m)
  .slice(1)
  .map((text) => {
    const [, name, language, marked] = /^((\S+): .*)\n([\s\S]*?)\n+$/.exec(text)
    return { name, language, marked, code: marked.replace(/‹\w+ |›/g, '') }
  })

test.for(CASES)('$name', async ({ language, marked, code }) => {
  const html = await htmlOf(`[@source, ${language}, marker_delimiter=""]\n~~~~\n${code}\n~~~~`, {
    highlighter: undefined,
  })
  const lines = /<code>(.*)<\/code>/s.exec(html)[1].replace(/^<span class="line">(.*)<\/span>$/gm, '$1')
  expect(decodeHTML(lines.replace(SPAN, '‹$1 $2›'))).toBe(marked)
})

test.for(Object.keys(AWKWARD_CODE))('any text is kept exactly as %s, in lines that stand alone', async (language) => {
  const lexer = await lexerFor(language)
  const pieces = CASES.flatMap(({ marked }) => marked.split(/‹\w+ |›/))
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.constantFrom(...'\n\n \t\\"\'`<&{}😀é', '&lt;'))
  const isKept = (parts) => {
    const code = parts.join('')
    const html = lexer(code)
    expect([textOf(html), html.isWellFormed()]).toEqual([code, true])
  }
  fc.assert(fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), isKept), RUNS)
})

// At this size, a lexer that rescans from each place runs out of time, and one that recurses overflows the stack.
test.for(Object.entries(AWKWARD_CODE))(
  'awkward %s is read to its end',
  { tags: 'heavy' },
  async ([language, shapes]) => {
    const lexer = await lexerFor(language)
    for (const shape of shapes) {
      const code = awkwardCode(shape, 100_000)
      expect(textOf(lexer(code)) === code, shape).toBe(true)
    }
  },
)

test("a language with a lexer has it under each of Shiki's names", () => {
  const names = bundledLanguagesInfo.flatMap(({ id, aliases = [] }) => (LOADERS.has(id) ? aliases : []))
  expect(names).toContain('mjs')
  expect(names.filter((name) => !LOADERS.has(name))).toEqual([])
})

test('the stylesheet has a rule for every class', () => {
  const rules = read('../../dist/style.css').match(/\.highlight\b[^{}]*\{/g)
  const styled = rules.join().match(/(?<=\.)\w+/g)
  expect(TOKEN_CLASSES.filter((name) => !styled.includes(name))).toEqual([])
})
