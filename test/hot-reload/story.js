import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeFiles } from '../support/folder.js'

const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="10"/>`
const config = (who) => `export default {
  variables: { who: '${who}' },
  variableFiles: ['data.yaml'],
  templates: { paths: ['templates'] },
}`

const POST =
  ':title:Post\n\nBody one, {who}, v{version}, *bold*.\n\n<< mau:parts/outer.mau\n\n<< image:picture.svg, Picture\n'

/** A small site in which a post depends on one of everything, and another page on next to nothing. */
export const SITE = {
  'mau.config.js': config('Ada'),
  'data.yaml': 'version: 1.10\n',
  'templates/verbatim.html': '<tt>{{ value }}</tt>',
  'post.mau': POST,
  'parts/outer.mau': 'Outer `code`.\n\n<< mau:inner.mau\n',
  'parts/inner.mau': 'Inner one.\n',
  'picture.svg': svg(11),
  'other.mau': 'Another page.\n',
}

const write = (files) => (root) => writeFiles(root, files)
const remove = (path) => (root) => rmSync(join(root, path))

/** Each step has what the post's HTML must then hold, or its error. `alone` steps do not concern the other page. */
export const STEPS = [
  {
    name: 'an edit to the document',
    act: write({ 'post.mau': POST.replace('one', 'two') }),
    html: 'Body two',
    alone: true,
  },
  { name: 'an undo', act: write({ 'post.mau': POST }), html: 'Body one', alone: true },
  {
    name: 'an edit to an include of an include',
    act: write({ 'parts/inner.mau': 'Inner two.\n' }),
    html: 'Inner two',
    alone: true,
  },
  { name: 'an undo there', act: write({ 'parts/inner.mau': 'Inner one.\n' }), html: 'Inner one', alone: true },
  {
    name: 'a mistake in an include',
    act: write({ 'parts/inner.mau': 'Inner {oops}.\n' }),
    error: 'Inner {oops}.',
    alone: true,
  },
  { name: 'its undo', act: write({ 'parts/inner.mau': 'Inner one.\n' }), html: 'Inner one', alone: true },
  { name: 'a deleted include', act: remove('parts/inner.mau'), error: 'Cannot find the file "inner.mau"', alone: true },
  {
    name: 'a missing include that is created',
    act: write({ 'parts/inner.mau': 'Inner three.\n' }),
    html: 'Inner three',
    alone: true,
  },
  {
    name: 'an include from a folder that is not there',
    act: write({ 'parts/inner.mau': '<< mau:new/a.mau' }),
    error: 'new/a.mau',
    alone: true,
  },
  { name: 'that folder', act: write({ 'parts/new/a.mau': 'Inner four.' }), html: 'Inner four', alone: true },
  {
    name: 'an edit to a template',
    act: write({ 'templates/verbatim.html': '<samp>{{ value }}</samp>' }),
    html: '<samp>code',
    alone: true,
  },
  {
    name: 'a new template',
    act: write({ 'templates/style/style__star.html': '<b>{{ content }}</b>' }),
    html: '<b>bold',
    alone: true,
  },
  { name: 'a mistake in a template', act: write({ 'templates/verbatim.html': '{% if %}' }), error: 'verbatim.html' },
  { name: 'a deleted template', act: remove('templates/verbatim.html'), html: '<code>code' },
  { name: 'an edit to a variable file', act: write({ 'data.yaml': 'version: 2.20\n' }), html: 'v2.20' },
  { name: 'an edit to the config', act: write({ 'mau.config.js': config('Grace') }), html: 'Grace' },
  {
    name: 'a mistake in the config',
    act: write({ 'mau.config.js': 'export default { varables: {} }' }),
    error: 'varables',
  },
  { name: 'its mending', act: write({ 'mau.config.js': config('Edsger') }), html: 'Edsger' },
]

export const changePicture = write({ 'picture.svg': svg(22) })

/** Plugin options that note which documents are compiled. */
export function counting() {
  const compiled = []
  return { compiled, options: { filters: [(_tree, { file }) => void compiled.push(file.split(/[\\/]/).at(-1))] } }
}
