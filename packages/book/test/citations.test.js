import { describe, expect, test } from 'vitest'
import { linksIn, projectOf, textOf } from './project.js'

/** The bibliography of a page that cites these keys, and the page's problems. */
async function listed(file, text, keys = ['k'], front = '') {
  const page = `---\nbibliography: ${file}\n${front}\n---\n${keys.map((key) => `[cite](${key})`).join(' ')}\n\n<< bibliography`
  const project = await projectOf({ 'a.mau': page, [file]: text })
  const entries = (await project.html('a.mau')).match(/<p id=.*?<\/p>/g) ?? []
  return {
    entries: entries.map((entry) => textOf(entry).replace(/^\[\d+\] /, '')),
    problems: await project.problems('a.mau'),
  }
}

describe('BibTeX', () => {
  test.for([
    [
      String.raw`M{\"u}ller G\"{o}del \'Etude \c ca \v{S}koda Mart{\'\i}n \ss{} {\o} \L{}`,
      'Müller Gödel Étude ça Škoda Martín ß ø Ł',
    ],
    [
      String.raw`{DNA} \& \emph{in vivo} {\em tea}: 5\% --- ${'``'}a'' \LaTeX{} $\alpha$`,
      'DNA &amp; in vivo tea: 5% — “a” LaTeX α',
    ],
    [String.raw`{\noopsort{b}}A \url{a~b} \textless{}b\textgreater{} *x* [link](y)`, 'A a~b &lt;b&gt; *x* [link](y)'],
  ])('the title %s', async ([title, text]) => {
    expect(await listed('r.bib', `@misc{k, title = {${title}}}`)).toEqual({ entries: [`${text}.`], problems: [] })
  })

  test.for([
    ['Ludwig van Beethoven', 'van Beethoven, Ludwig'],
    ['King, Jr., Martin Luther', 'King, Martin Luther, Jr.'],
    ['{Tea and Sons, Ltd}', 'Tea and Sons, Ltd'],
    [String.raw`{\'E}mile Fran\c cois Zola AND Lu, Yu`, 'Zola, Émile François and Yu Lu'],
    ['A. One and others', 'One, A. et al.'],
    ['family=Gogh, given=Vincent, prefix=van', 'van Gogh, Vincent'],
  ])('the authors %s', async ([author, names]) => {
    const { entries } = await listed(
      'r.bib',
      `@misc{k, author = {${author}}, year = 1}`,
      ['k'],
      'citations: author-year',
    )
    expect(entries).toEqual([`${names} (1).`])
  })

  test('strings, comments, quotes, parentheses, crossref and the fields of biblatex', async () => {
    const text = String.raw`Written by me@example.com
      @comment{@book{no, title = }}
      % @book{off,
      @preamble{"\newcommand{\a}{b}"}
      @STRING(tj = "Tea J{\"o}urnal")
      @Article(k,
        AUTHOR = "Lu, Yu", % a remark
        title = "A {"}quote{"}?", journaltitle = tj # { of } # 1900, month = jan,
        date = {2020-03-01}, volume = 3, number = {4}, pages = {10--20}, doi = {10.1/a\_b},
        file = {C\:\\Users\\lu\\a.pdf:application/pdf},
      )
      @inproceedings{in, author = {A B}, title = {Part}, crossref = {ALL}}
      @proceedings{all, title = {Whole}, editor = {C D}, publisher = {P}, address = {Rome}, year = 1999}`
    expect(await listed('r.bib', `\ufeff${text.replaceAll('\n', '\r\n')}`, ['k', 'in'])).toEqual({
      entries: [
        'Yu Lu. A &quot;quote&quot;? Tea Jöurnal of 1900, 3(4), 10–20, 2020. https://doi.org/10.1/a_b',
        'A B. Part. C D (ed.). Whole. Rome: P, 1999.',
      ],
      problems: [],
    })
  })

  test.for([
    [
      '@book{a,\n title = {A}\n year = 1}',
      '3 bad-bibliography A comma must follow the field "title". The entry "a" is left out.',
    ],
    ['@book{a,\n title = {A {B,\n year = 1}', '3 bad-bibliography This { is never closed. The entry "a" is left out.'],
    [
      '@book{a,\n title = {A},',
      '2 bad-bibliography The "}" that ends this entry is missing. The entry "a" is left out.',
    ],
    ['@book{title = {A}}', '2 bad-bibliography This entry has no key. This entry is left out.'],
    ['@book a, title = {A}}', '2 bad-bibliography "{" must follow "@book".'],
    ['@book{a,\n journal = nat}', '3 bad-bibliography No @string defines "nat". For text, write {nat}.'],
    ['@book{j, title = {Again}}', '2 bad-bibliography An earlier entry has the key "j" too, and is used.'],
  ])('a broken entry has its line, and spoils no other: %j', async ([entry, problem]) => {
    expect(await listed('r.bib', `@book{j, title = {J}}\n${entry}\n@book{k, title = {K}}`, ['j', 'k'])).toEqual({
      entries: ['J.', 'K.'],
      problems: [`r.bib:${problem}`],
    })
  })
})

test('CSL-JSON is read item by item', async () => {
  const text = `[
    { "id": "http://zotero.org/items/1", "citation-key": "k", "title": "On <i>Camellia</i>", "container-title": "Tea",
      "author": [{ "family": "Gogh", "non-dropping-particle": "van", "given": "V." }, { "literal": "Tea Board" }],
      "issued": { "date-parts": [["2020", 3]] }, "page": "1-2", "URL": "javascript:alert(1)" },
    { "id": "broken" "title": "A" },
    { "title": "No id" },
    { "id": 7, "title": "Seven", "issued": { "raw": "May 1999" } }
  ]`
  expect(await listed('r.json', text, ['k', '7'])).toEqual({
    entries: ['V. van Gogh and Tea Board. On Camellia. Tea, 1–2, 2020. javascript:alert(1)', 'Seven. 1999.'],
    problems: [
      'r.json:5 bad-bibliography This item is not valid JSON, and is left out.',
      'r.json:6 bad-bibliography This item has no "id", and is left out.',
    ],
  })
})

test('a CSL-JSON file may be one item, with the entities that publishers leave in it', async () => {
  const { entries } = await listed('r.json', '{ "id": "k", "title": "Tea &amp; cake", "volume": 2 }')
  expect(entries).toEqual(['Tea &amp; cake. Vol. 2.'])
})

describe('across the pages of a book', () => {
  const files = (front) => ({
    'book.mau': `---\nbibliography: [r.bib]\n${front}\n---\n<< chapter:z.mau\n<< chapter:a.mau\n<< chapter:refs.mau`,
    'z.mau': '[cite](late) [cite](lat)',
    'a.mau': '[cite](three) [cite](early, p. 12) [cite](late)',
    'refs.mau': '<< bibliography',
    'r.bib': `@book{early, author = {Lu, Yu}, title = {A}, year = 2020}
      @book{late, author = {Lu, Yu}, title = {B}, year = 2020}
      @book{three, author = {A Bell and C Day and E Fox}, title = {C}}
      @book{uncited, title = {D}}`,
  })

  test.for([
    ['', '[2] [3, p. 12] [1]', '[1] Yu Lu. B. 2020.[2] A Bell, C Day, and E Fox. C.[3] Yu Lu. A. 2020.'],
    [
      'citations: author-year',
      '(Bell et al. n.d.) (Lu 2020a, p. 12) (Lu 2020b)',
      'Bell, A, C Day, and E Fox (n.d.). C.Lu, Yu (2020a). A.Lu, Yu (2020b). B.',
    ],
  ])('with "%s"', async ([front, citations, entries]) => {
    const project = await projectOf(files(front))
    expect([textOf(await project.html('a.mau')), textOf(await project.html('refs.mau'))]).toEqual([citations, entries])
  })

  test('a citation leads to its entry, and an unknown key has the nearest', async () => {
    const project = await projectOf(files(''))
    expect(linksIn(await project.html('z.mau'))).toEqual(['1 -> ./refs.html#cite-late'])
    expect(await project.html('refs.mau')).toContain('<p id="cite-late"')
    expect(await project.problems('z.mau')).toEqual([
      'z.mau:1 undefined-symbol There is no work "lat". Did you mean "late"?',
    ])
    project.write({ 'r.bib': '@book{lat, title = {New}}' })
    expect(textOf(await project.html('refs.mau'))).toBe('[1] New.')
  })
})
