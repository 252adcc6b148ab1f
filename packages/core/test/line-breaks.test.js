import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'

const rendered = async (text, target, options) => (await createMau(options).process(text, { target })).output.trim()

test.for([
  ['今天天气\n很好', '<p>今天天气很好</p>'],
  ['これは、\nテストです。\n「次」', '<p>これは、テストです。「次」</p>'],
  ['𠮷\n𠮷', '<p>𠮷𠮷</p>'],
  ['他说\n“好”\n了', '<p>他说“好”了</p>'],
  ['*今天*\n[link](/a, 很好)', '<p><strong>今天</strong><a href="/a">很好</a></p>'],
  ['* 今天\n  *很好*', '<ul><li>今天<strong>很好</strong></li></ul>'],
  ['使用\nMau\n写作', '<p>使用 Mau 写作</p>'],
  ['오늘은\n날씨가', '<p>오늘은 날씨가</p>'],
  ['“one”\n“two”', '<p>“one” “two”</p>'],
])('%j has a space only where its script has spaces', async ([text, html]) => {
  expect(await rendered(text)).toBe(html)
})

test.for([3, 4])('so it is in Mau %i', async (dialect) => {
  expect(await rendered('今天\n很好', 'html', { dialect })).toBe('<p>今天很好</p>')
})

test('so it is in the other targets, and in templates', async () => {
  const text = '今天\n很好'
  expect(await rendered(text, 'markdown')).toBe('今天很好')
  expect(await rendered(text, 'tex')).toBe(await rendered('今天很好', 'tex'))
  expect(JSON.parse(await rendered(text, 'pandoc')).blocks[0].c.map(({ t }) => t)).toEqual(['Str', 'Str'])
  expect(await rendered(text, 'html', { templates: { custom: { 'paragraph.html': '[{{ content }}]' } } })).toBe(
    '[今天很好]',
  )
})
