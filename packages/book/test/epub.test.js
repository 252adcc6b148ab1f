import { execFile, spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import book from '@mau-js/book'
import { createProject } from '@mau-js/compiler'
import { createMau } from '@mau-js/core'
import { strFromU8, unzipSync } from 'fflate'
import { beforeAll, describe, expect, test } from 'vitest'
import { folderWith, REPOSITORY } from '../../../test/support/folder.js'
import { textOf } from './project.js'

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=='
const WEBP = 'UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA=='
const block = (args, text) => `[${args}]\n----\n${text}\n----\n\n`

const FILES = {
  'mau.config.js':
    "import book from '@mau-js/book'\nexport default { plugins: [book({ epub: { css: 'own.css' } })], headerId: 'slug', headerLinks: true }",
  'own.css': 'h1 { color: teal; }',
  'dot.png': Buffer.from(PNG, 'base64'),
  'new.webp': Buffer.from(WEBP, 'base64'),
  'pot.svg': `<?xml version="1.0"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd">
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" data-name="Pot"><script>x()</script><circle r="4" fill="teal"/>
<clipPath id="a"><g/></clipPath><rect id="a" fill="url(#none)"><path/></rect><use href="#none"/></svg>`,
  'book.mau': `---
title: Tea & Water
subtitle: A primer
author: [The Editors, The Tasters]
date: 2024-03-01
isbn: 978-0-00-000000-2
cover: dot.png
---
<< part:Basics
<< chapter:water.mau
<< chapter:leaves.mau
<< appendix:sloppy.mau

<< index
`,
  'water.mau': [
    '= Water\n\n== Température\n\nHot[footnote](n)[index](water), as in [ref](pot), and [math](x^2).\n\n',
    block('footnote=n', 'Not boiling.'),
    block('@math', '\\begin{align}a&=\\cancel{b}\\tag{1}\\\\c&=\\boxed{d}\\end{align}'),
    block('@diagram', 'digraph { a -> b }'),
    block('@mermaid', 'graph LR\nA-->B'),
  ].join(''),
  'leaves.mau': [
    '= Leaves\n\nGreen[footnote](n), see [link](./water.mau#température, heat).\n\n',
    block('footnote=n', 'Or black.'),
    '. A pot\n<< image:pot.svg, alt_text="A pot", name=pot\n\n<< image:new.webp, alt_text=New\n\n',
    block('@source, sh, group=g, position=npm', 'npm i'),
    block('@source, sh, group=g, position=pnpm, collapse=1', 'pnpm add'),
    '<< blockgroup:g\n\n. Why\n',
    block('@details', 'Because.'),
    block('@tasks', '* [x] Boil\n* [ ] Pour'),
  ].join(''),
  'sloppy.mau': readFileSync(new URL('fixtures/sloppy.mau', import.meta.url)),
}

const filesIn = (bytes) =>
  Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([path, data]) => [path.replace('EPUB/', ''), strFromU8(data)]),
  )
const run = promisify(execFile)

describe('a book', () => {
  let root
  let bytes
  let files
  let messages

  beforeAll(async () => {
    root = folderWith(FILES)
    const command = [join(REPOSITORY, 'packages/cli/bin/mau.js'), 'book.mau', '-o', 'book.epub']
    const { stderr } = await run(process.execPath, command, { cwd: root, env: { ...process.env, TZ: 'Asia/Tokyo' } })
    messages = stderr
    bytes = readFileSync(join(root, 'book.epub'))
    files = filesIn(bytes)
  })

  // Debian's command is a JAR, which only some systems can start by itself.
  const JAR = '/usr/share/java/epubcheck.jar'
  const [program, ...args] = existsSync(JAR) ? ['java', '-XX:TieredStopAtLevel=1', '-jar', JAR] : ['epubcheck']
  const hasChecker = existsSync(JAR) || spawnSync('epubcheck', ['--version']).status === 0

  test.runIf(hasChecker)('passes epubcheck', { tags: 'heavy' }, async () => {
    const { stdout, stderr } = await run(program, [...args, 'book.epub'], { cwd: root }).catch((failure) => failure)
    expect(stdout, stderr).toContain('0 fatals / 0 errors / 0 warnings')
  })

  test('has the same bytes as ?epub, in another time zone', async () => {
    const { assets, diagnostics } = await (await createProject({ root })).compile('book.mau?epub')
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
    expect(assets).toEqual([expect.stringMatching(/\.epub$/)])
    expect(readFileSync(assets[0]).equals(bytes)).toBe(true)
  })

  test('has its metadata, cover and reading order', () => {
    const found = (pattern) => Array.from(files['package.opf'].matchAll(pattern), (match) => match.slice(1).join(' '))
    expect(found(/<dc:(\w+)[^>]*>([^<]*)/g)).toEqual([
      'identifier urn:isbn:9780000000002',
      'title Tea &amp; Water',
      'title A primer',
      'language en',
      'creator The Editors',
      'creator The Tasters',
      'date 2024-03-01',
    ])
    expect(found(/idref="(.*?)"/g)).toEqual([
      'cover',
      'title',
      'nav',
      'part-1',
      'chapter-2',
      'chapter-3',
      'appendix-4',
      'chapter-5',
    ])
    expect(found(/media-type="([^"]*)" properties="cover-image"/g)).toEqual(['image/png'])
    expect(files['style.css']).toMatch(/h1 \{ color: teal; \}$/)
  })

  test('lists parts, chapters and sections', () => {
    const [, toc] = /<\/h1>(.*?)<\/nav>/.exec(files['nav.xhtml'])
    expect(textOf(toc.replaceAll('<ol>', '(').replaceAll('</ol>', ')').replaceAll('</li><li>', ', '))).toBe(
      '(Part I: Basics(1 Water(1.1 Température), 2 Leaves), Appendix A: Sloppy &amp; &lt;proud&gt;, Index)',
    )
  })

  test('leads references and footnotes to their places', () => {
    const target = (page, text) => {
      const [, path, id] = new RegExp(`href="([^"#]*)#([^"]*)"[^>]*>${text}</a>`).exec(files[page])
      return textOf(files[path || page].split(` id="${id}"`)[1].replace(/^[^>]*>/, ''))
    }
    expect(target('chapter-2.xhtml', 'Figure.2.1')).toMatch(/^Figure.2.1: A pot/)
    expect(target('chapter-3.xhtml', 'heat')).toMatch(/^1.1 Température/)
    expect(target('chapter-2.xhtml', '1')).toMatch(/^1Not boiling/)
    expect(target('chapter-3.xhtml', '1')).toMatch(/^1Or black/)
    expect(files['chapter-2.xhtml']).toMatch(/epub:type="noteref".*<aside [^>]*epub:type="footnote"/s)
  })

  test('has formulas and drawings, and nothing that needs a click', () => {
    expect(files['package.opf']).toContain(
      'href="chapter-2.xhtml" media-type="application/xhtml+xml" properties="mathml svg"',
    )
    expect(files['chapter-2.xhtml']).not.toMatch(/color-mix|var\(/)
    expect(textOf(files['chapter-3.xhtml'])).toContain('npmnpm ipnpmpnpm add\nWhyBecause.\n☑ Boil☐ Pour')
    expect(files['chapter-3.xhtml']).not.toMatch(/<(?:input|details|label)/)
    expect(files[`${/src="(.*?svg)"/.exec(files['chapter-3.xhtml'])[1]}`]).toContain('<circle r="4" fill="teal">')
  })

  test('keeps the text of sloppy HTML, and warns of what it cannot hold', () => {
    const text = textOf(files['appendix-4.xhtml'])
    const kept =
      'Centred|in a font|a &lt; b &amp; c|loose|second list|nested|an orphan|block in a span|foot|late|cell|no term|no description|middle|More|Inside|custom|chá|Gone|Remote|A film|In a drawing|never closed'
    expect(kept.split('|').filter((words) => !text.includes(words))).toEqual([])
    expect(
      Array.from(
        messages.matchAll(/(\w+\.mau:\d+):\d+ +warning: (.*)/g),
        ([, place, message]) => `${place} ${message}`,
      ),
    ).toEqual([
      'sloppy.mau:19 An e-book cannot have this <iframe>, so a link stands for it.',
      'sloppy.mau:20 An e-book cannot have this <script>, so it is left out.',
      'sloppy.mau:21 An e-book cannot have this <style>, so it is left out.',
      'leaves.mau:11 An e-book has "pot.svg" without its <script>.',
      'leaves.mau:13 An older reader cannot show "new.webp", and gets its text.',
      `sloppy.mau:3 "http://" is no URL that an e-book can link to, so only the link's text is shown.`,
      'sloppy.mau:12 There is no header or id "nowhere" in this page.',
      `sloppy.mau:12 "javascript:x()" is no URL that an e-book can link to, so only the link's text is shown.`,
      'sloppy.mau:18 Cannot find the image "gone.png".',
      'sloppy.mau:18 The image "https://example.org/a.png" is not a file, and nothing is fetched.',
    ])
  })
})

test('a single document needs no metadata, and starts with its text', async () => {
  const { output } = await createMau({ plugins: [book()] }).process(':lang:he\n\nשלום', {
    target: 'epub',
    file: 'note.mau',
  })
  const files = filesIn(output)
  expect(files['package.opf']).toMatch(
    /<dc:title>note<.*<spine page-progression-direction="rtl"><itemref idref="chapter-1"\/><\/spine>/,
  )
  expect(files['nav.xhtml']).toContain('<li><a href="chapter-1.xhtml">note</a></li>')
  expect(files['chapter-1.xhtml']).toMatch(/lang="he" dir="rtl">.*<p>שלום<\/p>/)
})
