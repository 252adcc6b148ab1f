import { join, relative } from 'node:path'
import { loadConfig } from '@mau-js/compiler/internal/host'
import { createMau } from '@mau-js/core'
import { mergeOptions } from '@mau-js/core/internal/options'
import { describe, expect, test } from 'vitest'
import { folderWith, writeFiles } from '../../../test/support/folder.js'

async function load(files, config) {
  const root = typeof files === 'string' ? files : folderWith({ 'package.json': '{}', ...files })
  const watched = new Set()
  const watch = (path) => watched.add(relative(root, path))
  const loaded = await loadConfig({ root, config, watch }).catch((error) => ({ error }))
  return { ...loaded, root, watched: [...watched] }
}

async function problemOf(files, config) {
  const { error, root } = await load(files, config)
  return `${relative(root, error.file)}:${error.line} ${error.code}: ${error.message} ${error.hint ?? ''}`.trim()
}

const CANDIDATES = ['ts', 'js', 'mjs', 'yaml', 'yml', 'mts', 'cts', 'cjs'].map((extension) => `mau.config.${extension}`)
const SAVED = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
}

describe('finding the config', () => {
  test('with none there are no options, and every name is watched', async () => {
    expect(await load({})).toMatchObject({ options: {}, file: undefined, warnings: [], watched: CANDIDATES })
  })

  test("it is looked for from the root up to the package's root, and the nearest wins", async () => {
    const top = folderWith({ 'mau.config.yaml': '', 'app/package.json': '{}', 'app/src/site/index.html': '' })
    const root = join(top, 'app/src/site')
    const watched = ['', '../', '../../'].flatMap((folder) => CANDIDATES.map((name) => join(folder, name)))
    expect(await load(root)).toMatchObject({ file: undefined, watched })
    for (const file of ['app/mau.config.ts', 'app/src/mau.config.js', 'app/src/site/mau.config.mjs']) {
      writeFiles(top, { [file]: `export default { allow: ['.'] }` })
      const options = { allow: [join(top, file, '..')] }
      expect(await load(root)).toMatchObject({ file: join(top, file), options, warnings: [] })
    }
    expect((await load(root)).watched).toEqual(CANDIDATES)
  })

  test('false reads nothing', async () => {
    expect(await load({ 'mau.config.js': 'broken (' }, false)).toMatchObject({ file: undefined, watched: [] })
  })

  test('a second config is named in a warning', async () => {
    const { warnings } = await load({ 'mau.config.js': 'export default {}', 'mau.config.yml': '' })
    expect(warnings.map(({ code }) => code)).toEqual(['unused-config'])
  })

  test('a named config that is missing is an error, and is watched', async () => {
    const { error, watched } = await load({ 'config.yaml': '' }, 'confg.yaml')
    expect([error.code, error.hint, watched]).toEqual(['missing-file', 'Did you mean "config.yaml"?', ['confg.yaml']])
  })

  test('its paths start at its own folder', async () => {
    const config = `export default { allow: ['..'], variableFiles: ['v.yaml'], templates: { paths: ['t'] } }`
    const { options, root } = await load({ 'site/c.mjs': config }, 'site/c.mjs')
    const paths = [options.allow, options.variableFiles, options.templates.paths]
    expect(paths).toEqual([[root], [join(root, 'site/v.yaml')], [join(root, 'site/t')]])
  })

  test.for(Object.keys(SAVED))('it may be saved with %s', async (way) => {
    const files = {
      'a.yaml': SAVED[way]('variables:\n  x: é\n'),
      'a.ts': SAVED[way]('import x from "./x.mjs"\nexport default { variables: { x } }\n'),
      'x.mjs': SAVED[way]('export default "é"\n'),
    }
    for (const name of ['a.yaml', 'a.ts']) expect((await load(files, name)).options.variables.x).toBe('é')
  })
})

describe('a config in JavaScript', () => {
  const parts = (value) => ({
    'a.mjs': `export const a = await Promise.resolve(${value})`,
    'b.cjs': `module.exports = { b: require('./c.json').c }`,
    'c.json': `{ "c": ${value} }`,
    'd.ts': `export default ${value} as number`,
  })

  test('is read again, with every local module, and they are watched', async () => {
    const config = `import { defineConfig } from '@mau-js/core'
      import { basename } from 'node:path'
      import { a } from './a.mjs'
      import { b } from './b.cjs'
      import json from './c.json' with { type: 'json' }
      import d from './d'
      export default defineConfig({ variables: { all: [a, b, json.c, d, basename(import.meta.url)] } })`
    const root = folderWith({ 'mau.config.ts': config, ...parts(1) })
    expect((await load(root)).options.variables.all).toEqual([1, 1, 1, 1, 'mau.config.ts'])
    writeFiles(root, parts(2))
    const { options, watched } = await load(root)
    expect(options.variables.all).toEqual([2, 2, 2, 2, 'mau.config.ts'])
    expect(watched).toEqual([...CANDIDATES, 'a.mjs', 'b.cjs', 'c.json', 'd.ts'])
  })

  test('a missing import is watched, and found once it is made', async () => {
    const root = folderWith({ 'mau.config.js': `\nexport { default } from './a.mjs'` })
    expect((await load(root)).watched).toContain('a.mjs')
    expect(await problemOf(root)).toBe('mau.config.js:2 bad-config: Cannot find the module "./a.mjs".')
    writeFiles(root, { 'a.mjs': 'export default { safe: true }' })
    expect((await load(root)).options.safe).toBe(true)
  })

  test("the plugins' options come back apart, and its values are under mau", async () => {
    const { options, bundler } = await load({ 'mau.config.js': `module.exports = { mode: 'x', tocDepth: 2 }` })
    expect(bundler).toEqual({ mode: 'x' })
    expect((await createMau(options).process('{mau.tocDepth}')).output).toBe('<p>2</p>')
  })

  test.for([
    ['export default {\n  framwork: 1 }', '2 bad-option: There is no option "framwork". Did you mean "framework"?'],
    [
      'export default {\n templates: {\n paths: "t" } }',
      '3 bad-option: The option "templates.paths" must be a list, not "t".',
    ],
    ['\n\nexport default { a b }', '3 bad-config: Unexpected token, expected ","'],
    ['\nthrow new Error("no")', '2 bad-config: Loading the config failed: no'],
    [
      'export const safe = true',
      '1 bad-config: The config must export an object of options as its default. Write: export default defineConfig({ … })',
    ],
  ])('%j is an error at its line', async ([text, problem]) => {
    expect(await problemOf({ 'mau.config.js': text })).toBe(`mau.config.js:${problem}`)
  })
})

describe('a config in YAML', () => {
  test("Python Mau's keys become options, and every value is visible", async () => {
    const { options, warnings, root } = await load({
      'mau.config.yaml': `
site: { version: 7.40 }
tocDepth: 2
parser:
  aliases: { tip: { subtype: tip, names: [kind], args: null } }
  source_highlight_style_aliases: { "?": question }
visitor:
  name: mau_html_visitor:HtmlVisitor
  html: { pretty: true, highlighter: pygments, pygments: { nowrap: true } }
  templates: { paths: [t], providers: [p], custom: { text.html: x }, prefixes: [a] }`,
    })
    const { variables, ...rest } = options
    expect(rest).toEqual({
      tocDepth: 2,
      aliases: { tip: { subtype: 'tip', names: ['kind'] } },
      highlightStyles: { '?': 'question' },
      highlighter: 'pygments',
      templates: { paths: [join(root, 't')], providers: ['p'], custom: { 'text.html': 'x' }, prefixes: ['a'] },
    })
    expect(warnings.map(({ line, message }) => [line, message])).toEqual([[9, '"visitor.html.pretty" has no effect.']])
    const { output } = await createMau({ variables }).process('{mau.site.version} {mau.visitor.html.pretty}')
    expect(output).toBe('<p>7.40 true</p>')
  })

  test('the keys of Mau 3 and 4 are mapped, or named in a warning', async () => {
    const { options, warnings, root } = await load({
      'mau.config.yaml': `
target_format: tex
custom_templates: { star.html: x }
website: true
mau:
  parser:
    block_definitions: { tip: { subtype: aside, mandatory_args: [kind], defaults: { k: v } } }
  visitor: { templates_directory: t }`,
    })
    expect(options.templates).toEqual({ custom: { 'star.html': 'x' }, paths: [join(root, 't')] })
    expect(options.aliases).toEqual({ tip: { subtype: 'aside', names: ['kind'], args: { k: 'v' } } })
    expect(options.variables.website).toBe(true)
    expect(warnings.map(({ message }) => message)).toEqual(['"target_format" has no effect.'])
  })

  test.for([
    [
      'visitor:\n  templates:\n    path: [t]',
      '3 bad-option: There is no option "visitor.templates.path". Did you mean "paths"?',
    ],
    ['a: 1\nvistor:\n  name: x', '2 bad-option: There is no option "vistor". Did you mean "visitor"?'],
    ['visitor:\n  templates:\n    paths: t', '3 bad-option: The option "templates.paths" must be a list, not "t".'],
    ['parser: 1', '1 bad-option: "parser" must hold keys, not a value.'],
    ['- a', '1 bad-config: This YAML must be a mapping, with lines like "key: value".'],
  ])('%j is an error at its line', async ([text, problem]) => {
    expect(await problemOf({ 'mau.config.yaml': text })).toBe(`mau.config.yaml:${problem}`)
  })
})

test('options in code win, and maps merge', () => {
  const fromFile = {
    safe: true,
    variables: { site: { a: 1, b: 1 } },
    aliases: { x: { names: ['n'] }, y: {} },
    templates: { paths: ['a'], custom: { a: 'a' } },
  }
  const inCode = {
    safe: undefined,
    variables: { site: { b: 2 } },
    aliases: { x: { subtype: 's' } },
    templates: { paths: ['b'], custom: { b: 'b' } },
  }
  expect(mergeOptions(fromFile, inCode)).toEqual({
    safe: true,
    variables: { site: { a: 1, b: 2 } },
    aliases: { x: { subtype: 's' }, y: {} },
    templates: { paths: ['b'], custom: { a: 'a', b: 'b' } },
  })
})

test('a value that Python Mau would read otherwise gets a warning', async () => {
  const yaml =
    'draft: no\nmode: 010\ntime: 1:30\nsize: 1e3\nlang: "no"\nkey: y\nday: 2024-01-02\nwarnings:\n  lost-text: off'
  const { warnings } = await loadConfig({ root: folderWith({ 'mau.config.yaml': yaml }) })
  expect(warnings.map(({ line, message, hint }) => `${line} ${message} ${hint}`)).toEqual([
    '1 Python Mau reads no as false, but here it is text. Write false, or "no" for the text.',
    '2 Python Mau reads 010 as 8, but here it is 10. Write 8, or "010" for the text.',
    '3 Python Mau reads 1:30 as 90, but here it is text. Write 90, or "1:30" for the text.',
    '4 Python Mau reads 1e3 as text, but here it is 1000. Write "1e3".',
  ])
})
