import { expect, test } from 'vitest'
import { editorWith } from './project.js'

/** With each source mark as `@file:line`, and paths from the root. */
async function previewOf(editor, name) {
  const { html, error } = await editor.request('mau/preview', { textDocument: { uri: editor.uriOf(name) } })
  const short = html
    ?.replace(/data-mau-file="(.*?)" data-mau-line="(\d+)"/g, '@$1:$2')
    .replaceAll(`${editor.root}/`, '')
  return { html: short, error }
}

test('a preview has the unsaved text, and marks where each block was written', async () => {
  const editor = await editorWith({ 'post.mau': '', 'part.mau': '' })
  await editor.type('post.mau', ':name:Ada\n\n[id=a]\n= Title\n\n<< mau:part.mau\n')
  await editor.type('part.mau', '\n* {name}\n** Two\n')
  const html =
    '<h1 id="a" @post.mau:4>Title</h1>\n' +
    '<ul @part.mau:2><li @part.mau:2>Ada<ul @part.mau:3><li @part.mau:3>Two</li></ul></li></ul>'
  expect(await previewOf(editor, 'post.mau')).toEqual({ html })
  expect(await previewOf(editor, 'part.mau')).toEqual({ html })
})

test.for([
  ['<div title="a > b">{{ content }}</div>', '<div title="a > b" @post.mau:1><p @post.mau:3>Text</p></div>'],
  ['<!-- <b> --><hr/>', '<!-- <b> --><hr @post.mau:1/>'],
  ['<style>a>b{}</style><br>', '<style>a>b{}</style><br @post.mau:1>'],
  ['{{ content }}', '<p @post.mau:3>Text</p>'],
  ['Only text', 'Only text'],
])('the template %s is marked on its own first element', async ([template, html]) => {
  const editor = await editorWith({
    'mau.config.js': `export default ${JSON.stringify({ templates: { custom: { 'block.own.html': template } } })}`,
    'post.mau': '[*own]\n----\nText\n----\n',
  })
  expect(await previewOf(editor, 'post.mau')).toEqual({ html })
})

test('pictures and pages have file URLs, also those of the public folder', async () => {
  const post = '[image](a.png) [image](/b.png) [link](other.mau)'
  const editor = await editorWith({ 'post.mau': post, 'a.png': '', 'public/b.png': '', 'other.mau': '' })
  const { html } = await previewOf(editor, 'post.mau')
  expect(html.match(/(?<=(?:src|href)=")[^"]*/g)).toEqual(['file://a.png', 'file://public/b.png', 'file://other.mau'])
})

test('a document with an error has no page, and names the first error', async () => {
  const editor = await editorWith({ 'post.mau': 'Hi {nobody}' })
  expect(await previewOf(editor, 'post.mau')).toEqual({ error: 'post.mau:1:4  Variable "nobody" is not defined.' })
})
