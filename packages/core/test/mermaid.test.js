import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { block, codeHtml, htmlOf } from '../../../test/support/rendered.js'

const mermaid = (text) => block('@mermaid', text)
const textsIn = (html) =>
  [...html.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, text]) => text.replace(/<[^>]*>/g, '')).sort()

// biome-ignore format: one case a line
test.for([
  ['graph\nA-->B;B--->C', ['A', 'B', 'C']],
  ['flowchart LR\n%% a comment\nA -- yes --> B & Größe\nA["f(x[0]); <y>"]\nB{Ok?}', ['Größe', 'Ok?', 'f(x[0]); &lt;y&gt;', 'yes', 'yes']],
  ['sequenceDiagram\nparser->>Max Power: hi\nactivate Max Power\nMax Power-->>parser: ok\ndeactivate Max Power', ['Max Power', 'hi', 'ok', 'parser']],
  ['stateDiagram\n[*]-->On: go\nOff', ['Off', 'On', 'go']],
  ['classDiagram\nA<|--B : is\n<<enum>> A', ['&lt;&lt;enum&gt;&gt;', 'A', 'B', 'is']],
  ['erDiagram\nA }o--|| B : has', ['(no attributes)', '(no attributes)', 'A', 'B', 'has']],
  ['sequenceDiagram\nNote over A: first\nA->>B: #quot;*a*#quot;; B->>A: b', ['&quot;*a*&quot;', 'A', 'B', 'b', 'first']],
  ['stateDiagram\n[*] --> s1\ns1 : Waiting\ntitle : Named', ['Named', 'Waiting']],
  ['classDiagram\nA~T~ -- B\nB : +List~List~int~~ all\nB : name: String\nB : get()$ Set~T~', ['+ List&lt;List&lt;int&gt;&gt; all', 'A&lt;T&gt;', 'B', 'get(): Set&lt;T&gt;', 'name: String']],
  ['erDiagram\nA {\nint id PK, FK "own"\n}', ['A', 'PK,FK', 'id (own)', 'int']],
  ['---\ntitle: Tea\n---\ngraph\nA["#35;1 &amp; 2 * 3 * 4"] -- "a-->b" --> oB', ['#1 &amp; 2 * 3 * 4', 'Tea', 'a--&gt;b', 'oB']],
])('draws %j', { timeout: 30_000 }, async ([text, texts]) => {
  expect(textsIn(await htmlOf(mermaid(text)))).toEqual(texts)
})

const headsIn = (html) => html.match(/(?<=marker-(?:start|end)="url\(#mermaid-\w+-)[^)]+/g) ?? []

test.for([
  ['classDiagram\nA -- B\nA .. C\nA --> D', ['cls-arrow']],
  ['sequenceDiagram\nNote over A: n\nA->B: a\nA-xB: b\nA-)B: c\nA->>B: d', ['cross', 'seq-arrow-open', 'seq-arrow']],
])('only the lines of %j that have heads get them', async ([text, heads]) => {
  expect(headsIn(await htmlOf(mermaid(text)))).toEqual(heads)
})

test('a node is in the subgraph that mentions it, even after a link outside has', async () => {
  const html = await htmlOf(mermaid('graph LR\na --> b\nsubgraph one\nb\nend'))
  const [frame, , a, b] = Array.from(html.matchAll(/<rect x="([\d.]+)"/g), ([, x]) => Number(x))
  expect([a < frame, b > frame]).toEqual([true, true])
})

test('links that share no end do not share a line', async () => {
  const html = await htmlOf(mermaid('graph TD\nA --> C & D\nB --> D & E'))
  const starts = html.match(/(?<=<polyline points=")\S+/g)
  expect(new Set(starts).size).toBe(4)
})

test.for([
  ['graph\nA[/in/]', 'the slant of "in"'],
  ['graph\nA\nstyle A stroke-dasharray: 5 5', '"stroke-dasharray: 5 5"'],
  ['classDiagram\nnamespace N {\nclass A\n}', 'the frame of the namespace "N"'],
  ['sequenceDiagram\nactivate A\nA->>B: a\ndeactivate A', 'the activations of "A"'],
])('draws %j, and says what is missing', async ([text, what]) => {
  const { output, warnings } = await createMau().process(mermaid(text))
  expect([output.includes('<svg'), warnings.map(({ message }) => message)]).toEqual([
    true,
    [`This diagram is drawn without ${what}.`],
  ])
})

test('loads nothing, and shares no id, class or style with the page or another diagram', async () => {
  const text = mermaid('graph LR\nA --> B\nstyle A fill:url(https://a.test/b)').repeat(2)
  const { output: html } = await createMau().process(text)
  const drawings = html.match(/<svg.*?<\/svg>/g)
  const ids = html.match(/(?<= id=")[^"]+/g)
  expect([drawings.length, ids.length, new Set(ids).size]).toEqual([2, 4, 4])
  for (const svg of drawings) {
    expect(svg.match(/style|https?:|@import|class="(?!paper)|var\(--(?!mau-page)/g)).toBeNull()
    expect(svg).toContain(`id="${/url\(#([^)]+)/.exec(svg)[1]}"`)
  }
})

test('is named by its alt, its title, or its own title', async () => {
  const nameOf = async (text) => /role="img" aria-label="([^"]*)"/.exec(await htmlOf(text))[1]
  expect(await nameOf(`. T\n${block('@mermaid, alt=A', 'graph', 'a')}`)).toBe('A')
  expect(await nameOf(`. T\n${mermaid('graph\na')}`)).toBe('T')
  expect(await nameOf(mermaid('---\ntitle: Own\n---\ngraph\na'))).toBe('Own')
})

test.for([
  ['pie', 'the kind "pie" cannot be drawn'],
  ['graph TD', 'it holds nothing to draw'],
  ['graph TD\nA[open --> B', '"A[open --> B" cannot be read'],
  ['graph TD\nA -->', '"A -->" cannot be read'],
  ['graph TD\nA -> B', '"A -> B" cannot be read'],
  ['graph TD\nA---oB', '"A---oB" cannot be read'],
  ['graph TD\nA-- a --xB', '"A-- a --xB" cannot be read'],
  ['graph TD\nA[fa:fa-car Car]', 'a label cannot show "fa:fa-car"'],
  ['graph TD\nsubgraph all\nsubgraph one\nA\nend\nsubgraph two\nB\nend\nend\nA --> B', 'a link would miss "B"'],
  ['graph TD\nsubgraph one\nA', '"subgraph one" is never closed'],
  ['sequenceDiagram\nA says hi', '"A says hi" cannot be read'],
  ['stateDiagram\nA --> B\n}', '"}" closes nothing'],
  ['classDiagram\nA ~~> B', '"A ~~> B" cannot be read'],
  ['erDiagram\nA ||--o{ B', '"A ||--o{ B" cannot be read'],
])('shows %j as code, with a warning', async ([text, reason]) => {
  const { output, warnings } = await createMau({ highlighter: 'none' }).process(mermaid(text))
  const code = codeHtml('mermaid', text.replaceAll('>', '&gt;').split('\n'))
  expect(output).toBe(`<div class="imageblock diagram"><figure class="content">${code}</figure></div>`)
  expect(warnings.map(({ line, message }) => [line, message])).toEqual([
    [1, `This diagram is shown as code, because ${reason}.`],
  ])
})

test("Markdown keeps it for GitHub to draw, and the user's engine wins", async () => {
  expect(await htmlOf(mermaid('pie'), { target: 'markdown' })).toBe('```mermaid\npie\n```\n')
  expect(await htmlOf(mermaid('pie'), { engines: { mermaid: (text) => `<b>${text}</b>` } })).toBe('<b>pie</b>')
})
