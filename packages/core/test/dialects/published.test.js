import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { migrate } from '@mau-js/core/internal/migrate'
import { parseFragment } from 'parse5'
import { expect, test } from 'vitest'
import { folderWith } from '../../../../test/support/folder.js'
import { describeOutside } from '../../../../test/support/outside-documents.js'

describeOutside('the manual of Mau 4', 'corpus/maubook-v4', (root) => {
  const ids = JSON.parse(readFileSync(join(root, 'header-ids.json'), 'utf8'))
  const optionsFor = (format) => ({
    root,
    highlighter: 'none',
    variables: { website: true, mau: { visitor: { format } } },
  })

  test.each(Object.keys(ids))('%s has its published ids, and renders the same once migrated', async (file) => {
    const older = readFileSync(join(root, file))
    const { tree, warnings } = await createMau({ ...optionsFor('html'), dialect: 4 }).process(older, { file })
    expect(tree.content.filter(({ type }) => type === 'header').map(({ internalId }) => internalId)).toEqual(ids[file])
    expect(warnings).toEqual([])

    const options = { root, dialect: 4 }
    const { text, differences } = await migrate(older, { file, options })
    expect(differences).toEqual([])
    expect((await migrate(text, { file, options })).changed).toBe(false)
    for (const format of ['html', 'tex']) {
      const before = await createMau({ ...optionsFor(format), dialect: 4 }).process(older, { file })
      expect((await createMau(optionsFor(format)).process(text, { file })).output).toBe(before.output)
    }
  })
})

/** Wrappers for layout differ, so they are left out. */
const STRUCTURE = /^(?:h\d|p|ul|ol|li|a|img|hr|pre|code|strong|em|sup|sub|blockquote|cite|table|tr|td)$/
const CLASSES = /^(?:title|callout|admonition|warning|aside|sometype|class\d|imageblock|image)$/

/** The elements and text of a page, without spaces. */
function outlineOf(node) {
  if (node.nodeName === '#text') return node.value.replace(/\s/g, '')
  const { tagName = '', attrs = [], childNodes = [], parentNode } = node
  const attribute = (name) => attrs.find((pair) => pair.name === name)?.value
  const classes = (attribute('class') ?? '').split(' ').filter((name) => CLASSES.test(name))
  const inside = childNodes.map(outlineOf).join('')
  const isExtra = `${parentNode?.tagName} ${tagName}` === 'pre code' || `${parentNode?.tagName} ${tagName}` === 'cite p'
  if (isExtra || (!STRUCTURE.test(tagName) && classes.length === 0)) return inside
  const address = (attribute('href') ?? attribute('src'))?.replace(/^(#(?:ref|cnt)-footnote).*/, '$1')
  const start = attribute('start') === '1' ? undefined : attribute('start')
  const facts = [
    STRUCTURE.test(tagName) && tagName,
    ...classes,
    /^h\d/.test(tagName) && attribute('id'),
    address,
    start,
  ]
  return `<${facts.filter(Boolean).join(' ')}>${inside}</>`
}

describeOutside("the documents of Mau 4's HTML visitor", 'corpus/html-visitor-v4', (folder) => {
  const files = readdirSync(join(folder, 'source'), { recursive: true }).filter((name) => name.endsWith('.mau'))

  test.each(files)('%s has the text and structure of its HTML', async (name) => {
    const included = 'other/include_text.txt'
    const root = folderWith({ [`tests/e2e/source/${included}`]: readFileSync(join(folder, 'source', included)) })
    const mau = createMau({ root, dialect: 4, highlighter: 'none' })
    const { output } = await mau.process(readFileSync(join(folder, 'source', name)))
    const expected = readFileSync(join(folder, 'expected', name.replace(/mau$/, 'html')), 'utf8')
    expect(outlineOf(parseFragment(output))).toBe(outlineOf(parseFragment(expected)))
  })
})
