import { createMau, MauError, toData, walk } from '@mau-js/core'
import fc from 'fast-check'
import { parseFragment } from 'parse5'
import { describe, expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { SHAPES } from '../../../test/bench/awkward-shapes.js'
import { anyText, RUNS } from '../../../test/support/any-text.js'
import { errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

const mau = createMau({ safe: true, highlighter: 'none', variables: { v: '1' } })

/** The result, or nothing for a MauError. Any other error is thrown on. */
const attempt = (text, instance = mau) =>
  instance.process(text).catch((error) => {
    if (!(error instanceof MauError)) throw error
    expect([error.line >= 1, error.line <= text.split(/\r\n|\r|\n/).length, error.column >= 1]).toEqual([
      true,
      true,
      true,
    ])
  })

const forAll = (arbitrary, check) => fc.assert(fc.asyncProperty(arbitrary, check), RUNS)

describe('for any text', () => {
  test('enough of it is a document for the properties below to say something', async () => {
    const documents = await Promise.all(fc.sample(anyText, { numRuns: 200, seed: 1 }).map((text) => attempt(text)))
    expect(documents.filter(Boolean).length).toBeGreaterThan(50)
  })

  test('there is a document or a MauError, and every position lies inside the file', () =>
    forAll(anyText, async (text) => {
      const document = await attempt(text)
      if (!document) return
      const lines = text.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/)
      const inside = (line, column) =>
        line >= 1 && line <= lines.length && column >= 1 && column <= lines[line - 1].length + 1
      walk(document.tree, ({ type, position: { line, column, endLine, endColumn } }) => {
        const ordered = line < endLine || (line === endLine && column <= endColumn)
        if (!inside(line, column) || !inside(endLine, endColumn) || !ordered)
          expect.unreachable(`${type} at ${line}:${column}`)
      })
      expect(toData(document.tree)._type).toBe('document')
    }))

  test('bytes of any kind give a document or a MauError', () =>
    forAll(fc.uint8Array(), async (bytes) => {
      const outcome = await mau.process(bytes).catch((error) => error)
      expect(outcome instanceof MauError || typeof outcome.output === 'string').toBe(true)
    }))

  test("the HTML is well formed, and holds no element or attribute of the author's", () =>
    forAll(anyText, async (text) => {
      const { output = '' } = (await attempt(text)) ?? {}
      const problems = []
      const check = (node) => {
        const names = [node.nodeName, ...(node.attrs ?? []).map(({ name }) => name)]
        problems.push(...names.filter((name) => /evil|script|^on|#comment/.test(name)))
        problems.push(
          ...(node.attrs ?? []).filter(
            ({ name, value }) => /^(?:href|src)$/.test(name) && /^\s*javascript:/i.test(value),
          ),
        )
        // An element that the parser had to open or close by itself lacks one of its tags.
        const unclosed = node.tagName && !/^(?:img|hr|input)$/.test(node.tagName) && !node.sourceCodeLocation?.endTag
        if (unclosed) problems.push(`<${node.tagName}> is not closed`)
        node.childNodes?.forEach(check)
      }
      check(parseFragment(output, { sourceCodeLocationInfo: true }))
      expect(problems).toEqual([])
    }))

  test('front matter reads as the YAML library reads it', () => {
    const pieces = [
      'a',
      'é',
      'true',
      'Null',
      'no',
      '0',
      '12',
      '1.50',
      '2024-01-05',
      '2024-01-05 09:00:00 +0100',
      'https://a.example',
      ...' ,:#"\'[]{}-&*!|>%@`\\\t\u00a0\u2028',
    ]
    const scalar = fc.array(fc.constantFrom(...pieces, 'a', 'a', ' '), { maxLength: 4 }).map((parts) => parts.join(''))
    const value = fc.oneof(
      scalar,
      scalar.map((text) => `"${text}"`),
      fc.array(scalar, { maxLength: 2 }).map((items) => `[${items.join(', ')}]`),
    )
    const pair = fc
      .tuple(fc.constantFrom('a', 'b', 'c-d', 'true', 'constructor'), value)
      .map((parts) => parts.join(': '))
    return forAll(fc.array(pair, { minLength: 1, maxLength: 2 }), async (lines) => {
      const yaml = `${lines.join('\n')}\n`
      const expected = await (async () => parseYaml(yaml, { logLevel: 'error' }))().catch(() => undefined)
      expect((await attempt(`---\n${yaml}---\n`))?.metadata).toEqual(expected)
    })
  })

  test('the words of the prose reach the output, in order', () => {
    const between = fc.constantFrom(
      ...' *_^~`$%\\<>&"\'()=#:,;!|-',
      '\n',
      '\n\n',
      '\n* ',
      '\n## ',
      '\n== ',
      '] ',
      ' [',
      '{ ',
      ' }',
    )
    const prose = fc.array(fc.array(between, { minLength: 1, maxLength: 3 }), { maxLength: 30 })
    return forAll(prose, async (gaps) => {
      // The space keeps a word from being the name of a variable, an include or a macro.
      const text = gaps.map((gap, index) => `W${index}x ${gap.join('')}${gap.includes('\n') ? ' ' : ''}`).join('')
      const { output } = await mau.process(text)
      expect(output.match(/W\d+x/g) ?? []).toEqual(gaps.map((_, index) => `W${index}x`))
    })
  })
})

test.for([3, 4, 5])('no awkward shape overflows the stack in Mau %i', { tags: 'heavy' }, async (dialect) => {
  for (const [name, make] of Object.entries(SHAPES)) {
    const outcome = await createMau({ dialect })
      .process(make(30_000))
      .catch((error) => error)
    expect(outcome instanceof MauError || typeof outcome.output === 'string', `${name}: ${outcome}`).toBe(true)
  }
})

test('Mau 4 shows unreadable macros as typed, however many stand inside each other', async () => {
  const text = '[a](k=1,b'.repeat(20_000) + ')'.repeat(20_000)
  expect(await rendered(text, { dialect: 4 })).toEqual({ output: `<p>${text}</p>`, warnings: ['1:1 bad-arguments'] })
})

describe('limits', () => {
  test.for([
    ['fileSize', 5, 'abcdef', '1:1', '5 bytes in a file'],
    ['nesting', 2, 'a *_^b^_*', '1:5', '2 levels of nesting'],
    ['nesting', 2, '* a\n** b\n*** c', '3:1', '2 levels of nesting'],
    ['expansion', 5, ':a:abc\n{a}{a}', '2:4', '5 characters added by variables and repeated includes'],
    ['references', 25, '= a\n= b\n<< toc\n<< toc', '4:1', '25 characters repeated by references'],
  ])('%s of %i stops %j', async ([name, value, text, place, what]) => {
    const error = await rendered(text, { limits: { [name]: value } }).catch((thrown) => thrown)
    expect(`${error.line}:${error.column} ${error.message} ${error.hint}`).toBe(
      `${place} This goes past the limit of ${what}. If that is meant, raise the option "limits.${name}".`,
    )
  })

  test('things that refer to themselves are errors, where they would never end', async () => {
    expect(await errorOf('[name=a]\n= [header](a)')).toMatch(/^2:3 reference-loop/)
    expect(await errorOf('[group=g, position=a]\n----\n<< blockgroup:g\n----\n<< blockgroup:g')).toMatch(
      /^3:1 reference-loop/,
    )
    expect(await htmlOf('[footnote=a]\n----\nSee[footnote](a)\n----')).toContain('See<sup')
  })

  test('a huge line of code is shown plain, and the next is highlighted', async () => {
    const long = 'a = 1; '.repeat(200)
    const html = await htmlOf(`[@source, js]\n----\n${long}\nreturn\n----`, { highlighter: 'shiki' })
    expect(html).toContain(`<span class="line">${long}</span>\n<span class="line"><span class="k">return</span></span>`)
  })
})

describe('safe', () => {
  test('shows raw output as text', async () => {
    const { output, warnings } = await rendered('[raw](<b>)\n\n[engine=raw]\n----\n<i>\n----', { safe: true })
    expect([output.replace(/<[^>]+>/g, ''), warnings]).toEqual(['&lt;b&gt;\n&lt;i&gt;', ['1:1 unsafe', '3:1 unsafe']])
  })

  test.for(['<< mau:a.mau', '<< raw:a.txt', '<< source:a.js', '<< table:a.csv', '---\nvariables: a.yaml\n---'])(
    'reads no file for %j',
    async (text) => {
      expect(await errorOf(text, { safe: true })).toMatch(/^\d:1 unsafe: Files cannot be read/)
    },
  )
})
