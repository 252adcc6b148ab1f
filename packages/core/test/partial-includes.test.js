import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { errorOf, htmlOf } from '../../../test/support/rendered.js'

const root = folderWith({
  'a.mau': `---
tea: oolong
---
Before {missing}
// #region brew
Brew {tea}
// #region inner
slowly.
// #endregion inner

# region of origin
// #endregion
----
After
----
`,
  'old.mau': 'One\n\n::toc:\n\nTwo\n',
})

test.for([
  ['region=brew', '<p>Brew oolong slowly.</p><ol><li>region of origin</li></ol>'],
  ['region=inner', '<p>slowly.</p>'],
  ['lines=14', '<p>After</p>'],
  ['lines="1-3, 6, 8"', '<p>Brew oolong</p><p>slowly.</p>'],
])('<< mau takes %s', async ([args, html]) => {
  expect(await htmlOf(`<< mau:a.mau, ${args}`, { root })).toBe(html)
})

test('a part of a file in an older dialect is read in that dialect', async () => {
  const { tree } = createMau({ root, dialect: { '**/old.mau': 4 } }).parse('<< mau:old.mau, lines=3')
  expect(tree.content[0].content.map(({ type }) => type)).toEqual(['toc'])
})

test.for([
  ['lines=4', 'undefined-variable', '4:8'],
  ['lines=13-14', 'unclosed-block', '13:1'],
])('an error in %s has its place in the file', async ([args, code, line]) => {
  expect(await errorOf(`<< mau:a.mau, ${args}`, { root })).toMatch(`${line} ${code}:`)
})

test('a region that is not there is an error at the include', async () => {
  expect(await errorOf('<< mau:a.mau, region=brw', { root })).toBe('1:1 missing-region: The file has no region "brw".')
})

test.for(['html', 'markdown', 'tex', 'pandoc'])('<< more shows nothing in %s', async (target) => {
  const mau = createMau()
  const [marked, plain] = [mau.parse('One\n\n<< more\n\nTwo'), mau.parse('One\n\nTwo')]
  const render = async (document) => (await mau.render(document, { target })).replace(/>\n+</g, '><')
  expect([await render(marked), marked.warnings]).toEqual([await render(plain), []])
})

test('a template renders << more', async () => {
  expect(await htmlOf('<< more', { templates: { custom: { 'include.ctype__more.html': '<hr>' } } })).toBe('<hr>')
})
