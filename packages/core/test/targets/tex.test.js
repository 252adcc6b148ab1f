import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { standaloneTex } from '@mau-js/core/internal/standalone'
import { expect, test } from 'vitest'
import { folderWith } from '../../../../test/support/folder.js'
import { describeWith, outputOf } from '../../../../test/support/programs.js'

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)
const tex = (text, options) => createMau(options).process(text, { target: 'tex' })
const source = (code) => `[@source]\n@@@@\n${code}\n@@@@\n`
const squeezed = (text) => text.replace(/\s+/g, '')
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => String.fromCodePoint(from + index))

/** The text of the PDF without white space and page numbers, the codes of the warnings, and the folder. */
async function printed(text, options) {
  const cwd = folderWith({ 'pic_1.png': PIXEL, 'my pic & é.png': PIXEL, 'b.Png': PIXEL, 'secret.tex': 'SECRET' })
  const result = await tex(text, options)
  writeFileSync(
    join(cwd, 'a.tex'),
    standaloneTex(result.output, result).replace('\\begin{document}', '$&\\pagestyle{empty}'),
  )
  const log = outputOf('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', 'a.tex'], { cwd })
  return {
    text: squeezed(outputOf('pdftotext', ['-raw', 'a.pdf', '-'], { cwd })),
    warnings: result.warnings.map(({ code }) => code),
    overfull: log.match(/^Overfull.*/gm) ?? [],
    missing: readFileSync(join(cwd, 'a.log'), 'utf8').match(/^Missing character.*/gm) ?? [],
    cwd,
  }
}

test('plain prose gives plain LaTeX, with no command of ours', async () => {
  const { output } = await tex('[id=top]\n= A & B\n\n*50%* of _a\\_b_ in `{x}`\n\n* [link](https://a.test/#b, c)')
  expect(output).toBe(String.raw`\section{A \& B}\label{top}

\textbf{50\%} of \emph{a\_b} in \texttt{\{x\}}

\begin{itemize}
\item \href{https://a.test/\#b}{c}
\end{itemize}
`)
})

describeWith(['pdflatex', 'pdftotext'], 'the PDF that pdflatex makes', () => {
  test('an image prints whatever the case of its extension', async () => {
    expect(await printed('Before\n\n<< image:b.Png, unseen')).toMatchObject({ text: 'Before', warnings: [] })
  })

  test("a note's top rule is never left alone at the foot of a page", async () => {
    const page = (_, index) =>
      `[engine=raw]\n----\n\\clearpage\\vspace*{${570 + index * 8}pt}\n----\n\nText.\n\n[@note]\n----\nInside.\n----\n`
    const { cwd } = await printed(Array.from({ length: 12 }, page).join('\n'))
    const pages = outputOf('pdftotext', ['a.pdf', '-'], { cwd }).split('\f').slice(0, -1)
    const withoutNote = pages.flatMap((text, index) => (text.includes('Note') ? [] : [String(index + 1)]))
    const hasRule = (number) =>
      /stroke[:="]+rgb\(4\./.test(outputOf('pdftocairo', ['-svg', '-f', number, '-l', number, 'a.pdf', '-'], { cwd }))
    expect(withoutNote.length).toBeGreaterThan(0)
    expect(hasRule('1')).toBe(true)
    expect(withoutNote.filter(hasRule)).toEqual([])
  })

  test('holds every kind of node', async () => {
    const { text, warnings, overfull } = await printed(readFileSync(new URL('every-node.mau', import.meta.url)))
    const notes = ['Header note', 'Link note', 'Table note', 'Caption note', 'Nested, back', 'Unmentioned']
    const others = ['Everything & more: 100% #1 ☃', 'seven', 'Missing one', 'A drawing', 'Right side', 'Raw & # html']
    expect([...notes, ...others].filter((part) => text.split(squeezed(part)).length !== 2)).toEqual([])
    expect([warnings, overfull]).toEqual([['unprintable-character', 'unprintable-image', 'raw-html'], []])
  })

  test('shows every ASCII sign as typed, in prose and in code', async () => {
    const signs = `${range(33, 126).join('')} -- --- << >> ,, '' !\` ?\` ^^5c \\end{verbatim} \\end{document}`
    const prose = signs.replace(/[^a-z\d ]/gi, '\\$&')
    expect((await printed(`x${prose}\n\n${source(signs)}`)).text).toBe(squeezed(`x${signs}${signs}`))
  })

  test('keeps the characters of other scripts for searching and copying', async () => {
    const words = '中文 😀 λόγος Привет Việt ≤ ├── ⁴'
    const { text, warnings } = await printed(`= ${words}\n\n${words}\n\n${source(words)}`)
    expect([text, warnings]).toEqual([squeezed(words.repeat(3)), ['unprintable-character']])
  })

  test('is made whatever the characters, and drops none', async () => {
    const all = [...range(1, 9), ...range(14, 31), ...range(127, 0x52f), ...range(0x1e00, 0x27ff), '\ufeff', '\ud800']
    const lines = all
      .join('')
      .match(/.{1,60}/gsu)
      .join('\n')
    const { missing } = await printed(`= x${lines.slice(0, 30)}\n\n${lines}\n\n${source(lines)}`)
    expect(missing).toEqual([])
  })

  test('keeps huge lines and words on the page', async () => {
    const [word, words] = ['x'.repeat(5000), 'ab '.repeat(70_000)]
    const { text, overfull } = await printed(
      `${word}\n\n${words}\n\n~${'cd '.repeat(99)}~\n\n${source(word.repeat(3))}`,
    )
    expect([text === squeezed(word + words + 'cd'.repeat(99) + word.repeat(3)), overfull]).toEqual([true, []])
  })

  test('has lists and quotes deeper than LaTeX allows', async () => {
    const list = Array.from({ length: 12 }, (_, level) => `${'#'.repeat(level + 1)} x`).join('\n')
    const quoted = [...'-+%~!@;'].reduce(
      (inner, sign) => `[*quote]\n${sign.repeat(4)}\n${inner}\n${sign.repeat(4)}`,
      list,
    )
    expect((await printed(`${list}\n\n${quoted}`)).text).toBe('1.x'.repeat(24))
  })

  test('has a table that is longer and wider than a page', async () => {
    const row = Array(6).fill('some words in a cell').join(' | ')
    const { text, overfull } = await printed(`[@table]\n----\nA|B|C|D|E|F\n${`${row}\n`.repeat(60)}----`)
    expect([text.match(/cell/g).length, overfull]).toEqual([360, []])
  })

  test('holds the images that are there, and names the others', async () => {
    const uris = ['my pic & é.png', 'my%20pic%20%26%20é.png', 'gone.png', 'a%b#.png', 'https://a.test/b.png']
    const { text, cwd } = await printed(uris.map((uri, index) => `<< image:"${uri}", alt${index}`).join('\n'))
    expect(text).toBe('[alt2][alt3][alt4]')
    expect(outputOf('pdfimages', ['-list', 'a.pdf'], { cwd }).match(/^ +1 +\d+ image /gm)).toHaveLength(2)
  })

  test('sets maths, and shows a formula that LaTeX would stop at as its source', async () => {
    const block = (formula) => `[engine=math]\n----\n${formula}\n----\n`
    const good = [String.raw`a &= b \\ c &= d`, String.raw`\begin{gather*}e\end{gather*}`, String.raw`\mathstrut f % g`]
    const bad = [String.raw`\frac{a`, String.raw`\nosuch x`, 'a$b', 'x^']
    expect((await printed([...good, ...bad].map(block).join('\n'))).text).toBe(squeezed(`a=bc=def${bad.join('')}`))
  })

  test('holds nothing from other files under "safe"', async () => {
    const formula = String.raw`\input{secret}`
    const { text, warnings } = await printed(`[engine=math]\n----\n${formula}\n----\n\n<< image:pic_1.png`, {
      safe: true,
    })
    expect([text, warnings]).toEqual([`${formula}[pic_1.png]`, ['unprintable-formula', 'unprintable-image']])
  })

  test('is one empty page for an empty document', async () => {
    expect((await printed('')).text).toBe('')
  })
})
