import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { htmlOf } from '../../../test/support/rendered.js'

// biome-ignore format: one case a line
test.for([
  ['en', `"It's 'fine'," she said.`, '“It’s ‘fine’,” she said.'],
  ['en', `the '90s, rock 'n' roll, the dogs' bowls`, 'the ’90s, rock ’n’ roll, the dogs’ bowls'],
  ['en', `5'10" tall`, `5'10&quot; tall`],
  ['en', 'a -- b, 1--2, c---d... --force --> e', 'a – b, 1–2, c—d… --force --&gt; e'],
  ['en', '"*a*" and "`b "c" --`"\'s\n"d\ne"', '“<strong>a</strong>” and “<code>b &quot;c&quot; --</code>”’s “d e”'],
  ['en', '[link](/a, "\\"tea\\" \\--") [mark]("\\"b\\"")', '<a href="/a">“tea” --</a> <mark>“b”</mark>'],
  ['en', '\\"a\\" \\-- [kbd](--) [link](/a--b)', '&quot;a&quot; -- <kbd>--</kbd> <a href="/a--b">/a--b</a>'],
  ['en', `"'Tis 'so'" and "'a'"`, '“’Tis ‘so’” and “‘a’”'],
  ['de', `"Wie geht's 'dir'?"`, '„Wie geht’s ‚dir‘?“'],
  ['de-CH', '"Grüezi"', '«Grüezi»'],
  ['fr', `"l'eau"`, '«\u00a0l’eau\u00a0»'],
  ['ja', '彼は"はい"と', '彼は「はい」と'],
])('%s: %j', async ([lang, text, html]) => {
  expect(await htmlOf(`:lang:${lang}\n${text}`, { typography: true })).toBe(`<p>${html}</p>`)
})

test("it is off by default, and the option's language is for a document without one", async () => {
  expect(await htmlOf('"a"')).toBe('<p>&quot;a&quot;</p>')
  expect(await htmlOf('"a"', { typography: 'pl' })).toBe('<p>„a”</p>')
  expect(await htmlOf('---\nlang: en\n---\n"a"', { typography: 'pl' })).toBe('<p>“a”</p>')
})

test('a header keeps its id', () => {
  const [plain, curly] = [false, true].map((typography) => createMau({ typography }).parse(`= It's -- "on"`).toc[0])
  expect([curly.id, curly.text]).toEqual([plain.id, 'It’s – “on”'])
})
