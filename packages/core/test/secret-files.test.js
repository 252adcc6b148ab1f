import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { Pipeline } from '../src/pipeline.ts'
import { HTML } from '../src/targets/html/html.ts'
import { renderLayout } from '../src/templates/layout.ts'

const SECRET = [
  '.env',
  '.env.local',
  'a/.ENV.production',
  '.envrc',
  'prod.env',
  'tls.pem',
  'tls.KEY',
  'ca.crt',
  'a.p12',
  'id_rsa',
  'id_ed25519_work',
  '.npmrc',
  'a/.git/config',
  'b/.GIT/HEAD',
  '.ssh/config',
]
const PUBLIC = [
  '.env.example',
  '.env.local.sample',
  '.env.template',
  'env.js',
  'id_rsa.pub',
  '.gitignore',
  '.github/ci.yml',
  'key.txt',
]
const root = folderWith({
  ...Object.fromEntries([...SECRET, ...PUBLIC].map((name) => [name, 'a: 1'])),
  'layout.html': '{% include metadata.part %}',
})
symlinkSync(join(root, '.env'), join(root, 'notes.txt'))
symlinkSync(join(root, 'a/.git'), join(root, 'history'), 'junction')

const read = (text, options, more) =>
  new Pipeline({ root, ...options }).read(text, { file: join(root, 'page.mau'), recover: true, ...more })
const codesOf = (...given) => read(...given).errors.map(({ code }) => code)

test.for([...SECRET, 'notes.txt', 'history/config'])('%s is read only if "allow" names it', (name) => {
  for (const text of [
    ...['mau', 'raw', 'source', 'table'].map((kind) => `<< ${kind}:${name}`),
    `---\nvariables: ${name}\n---`,
  ]) {
    expect(codesOf(text, { allow: ['.', 'a/.git'] })).toEqual(['secret-file'])
    expect(codesOf(text, { allow: [name] })).toEqual([])
  }
  expect(codesOf(`::#include:${name}`, { dialect: 4 })).toEqual(['secret-file'])
})

test.for(PUBLIC)('%s is no secret', (name) => {
  expect(codesOf(`<< source:${name}`)).toEqual([])
})

test('a host can deny more, except a file that "allow" names', () => {
  const deny = (path) => (path === join(root, 'key.txt') ? 'the server denies it' : undefined)
  const { errors } = read('<< raw:key.txt\n<< raw:env.js', {}, { deny })
  expect(errors.map(({ message }) => message)).toEqual([
    '"key.txt" cannot be used in a document: the server denies it.',
  ])
  expect(codesOf('<< raw:key.txt', { allow: ['key.txt'] }, { deny })).toEqual([])
})

test.for(['.env', 'notes.txt'])('a document cannot make a layout include %s', (name) => {
  const compilation = read(`---\npart: ${name}\n---`)
  const request = { compilation, settings: new Pipeline({ root }).settings, target: HTML, rendered: {} }
  expect(() => renderLayout(join(root, 'layout.html'), request)).toThrow(`"${name}" cannot be used in a layout`)
})
