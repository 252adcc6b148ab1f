// Posts in the shape of a real technical blog's, from a seeded generator, each in Mau and in Markdown.
import { OUTPUTS, RARE, SNIPPETS } from './snippets.js'

/** What one post holds. That makes about 26 KB. */
const SHAPE = { sections: 11, paragraphs: 62, verbatim: 77, links: 15, styles: 10, lists: 3, labels: 7, sources: 20 }

const NOUNS = `account adapter address archive batch branch broker bucket buffer bundle cache channel client column
  command config context cursor device document driver entity event factory field filter fixture folder gateway handler
  header index invoice job ledger message model module order packet parser payload policy profile query queue record
  report request resource route schema server session signal socket stream table task template thread token user
  worker`.split(/\s+/)

/** Each NOUN is a place for a plain word, a verbatim span, a link or a style. */
const SENTENCES = [
  'When the NOUN changes, every NOUN that depends on it has to be built again.',
  'This looks harmless, but it means that the NOUN now knows about the NOUN, which is what we set out to avoid.',
  'The simplest way to see this is to write a test for the NOUN and watch it fail.',
  'You can read more about the NOUN in the manual, which also explains why the NOUN comes first.',
  "We don't need a NOUN yet (it would only hide the problem), so let's keep the NOUN as it is.",
  'Note that the NOUN returns a new NOUN and never touches the one that it was given.',
  'In production the NOUN is shared by several processes, and any of them may stop at any moment.',
  'That leaves the NOUN, which I will come back to in the next section.',
  'A "NOUN" here is just a name for whatever sits between the NOUN and the outside world.',
  'It took me an afternoon to find this, and the fix is two lines long.',
  'If you run it now, you should see one NOUN for each entry in the NOUN, in the order of their creation.',
]

const frontMatter = (fields) => `---\n${fields.map(([name, value]) => `${name}: ${value}`).join('\n')}\n---`

const SYNTAX = {
  mau: {
    metadata: (fields, seed) =>
      seed % 4 === 0 ? frontMatter(fields) : fields.map(([name, value]) => `:${name}:${value}`).join('\n'),
    header: (level, text) => `${'='.repeat(level)} ${text}`,
    strong: (text) => `*${text}*`,
    link: (url, text) => `[link](${url}, ${text})`,
    macro: (text) => `[sidenote](${text})`,
    item: (ordered) => (ordered ? '#' : '*'),
    image: (url) => `<< image:${url}`,
    include: (path) => `<< mau:${path}`,
    code({ language, lines, title, marked }) {
      const labels = [
        title && `. ${title}`,
        marked && `.marker-1 ${marked}`,
        `[@source${language ? `, ${language}` : ''}]`,
      ]
      const code = marked ? lines.with(0, `${lines[0]} :1:`) : lines
      return [...labels.filter(Boolean), '----', ...code, '----'].join('\n')
    },
  },
  // It has no labels, markers or includes, so it has their text in paragraphs.
  markdown: {
    metadata: frontMatter,
    header: (level, text) => `${'#'.repeat(level)} ${text}`,
    strong: (text) => `**${text}**`,
    link: (url, text) => `[${text}](${url})`,
    macro: (text) => `[sidenote](${text})`,
    item: (ordered) => (ordered ? '1.' : '*'),
    image: (url) => `![](${url})`,
    include: () => FOOTER,
    code: ({ language = '', lines, title, marked }) =>
      [title, [`\`\`\`${language}`, ...lines, '```'].join('\n'), marked].filter(Boolean).join('\n\n'),
  },
}

const FOOTER = 'Feel free to write if you have questions. Corrections are welcome too, however small they are.'

/** What posts in Mau include. It goes beside them. */
export const INCLUDED = { 'parts/feedback.mau': `${FOOTER}\n` }

/** Post number `seed`. Unless it `includes` a file, it has that file's text. */
export function post(seed, format, { includes = false } = {}) {
  let state = seed * 7919 + 1
  const random = (below) => {
    state = (state * 48271) % 2147483647
    return state % below
  }
  const pick = (choices) => choices[random(choices.length)]
  const noun = () => pick(NOUNS)
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
  const shuffled = (items) =>
    items
      .map((item) => [random(1e6), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item)
  const { metadata, header, strong, link, macro, item, image, include, code } = SYNTAX[format]

  const sentences = (count) => times(count, () => pick(SENTENCES)).join(' ')
  const list = (ordered) => times(3, () => `${item(ordered)} ${sentences(1)}`).join('\n')
  function source(index) {
    // Half of the code is what a program printed, and has no language.
    const isRare = index === 0 && seed % 16 === 0
    const { language, write } = isRare ? RARE[(seed / 16) % RARE.length] : pick(index % 2 === 0 ? SNIPPETS : OUTPUTS)
    const lines = []
    while (lines.length < 9) lines.push(...write(noun(), noun(), noun(), random(1000)).split('\n'))
    const title = index < SHAPE.labels - 2 ? `\`src/${noun()}/${noun()}\`` : undefined
    const marked = index === 6 || index === 8 ? `This is where the ${noun()} is made.` : undefined
    return code({ language, lines, title, marked })
  }

  const blocks = shuffled([
    ...times(SHAPE.sections, (index) => header(2, `The ${noun()} and its ${noun()}, step ${index + 1}`)),
    ...times(SHAPE.paragraphs - SHAPE.lists - 1, () => sentences(1 + random(3) + random(2))),
    ...times(SHAPE.lists, (index) => `${list(index === 0)}\n\n${sentences(1)}`),
    ...times(SHAPE.sources, source),
    image(`/images/${seed}.png`),
  ]).join('\n\n')
  const markup = [
    ...times(SHAPE.verbatim - SHAPE.labels + 2, () => `\`${noun()}.get_${noun()}()\``),
    ...times(SHAPE.links, () => link(`https://example.com/docs/${noun()}`, `${noun()} of the ${noun()}`)),
    // Real posts have a link that has died, and macros for templates that only their own site has.
    link(`./notes-on-${noun()}-${seed}.${format === 'mau' ? 'mau' : 'md'}`, `the ${noun()}`),
    ...times(2, () => macro(noun())),
    ...times(SHAPE.styles, (index) => (index % 2 === 0 ? strong(noun()) : `_${noun()}_`)),
  ]
  const fillings = shuffled([...markup, ...times(blocks.split('NOUN').length - 1 - markup.length, noun)])

  const title = `Notes on the ${noun()}, part ${seed}`
  const fields = Object.entries({
    title,
    date: `2024-0${1 + random(9)}-1${random(10)} 09:00:00 +0100`,
    modified: `2025-0${1 + random(9)}-1${random(10)} 18:30:00 +0100`,
    category: 'Programming',
    tags: times(4, noun).join(', '),
    series: `All about the ${noun()}`,
    slug: `notes-part-${seed}`,
    cover: `cover-${seed}`,
    summary: `How the ${noun()} works, and what it has to do with the ${noun()}`,
  })
  const body = blocks.replace(/NOUN/g, () => fillings.pop())
  const footer = includes ? include('parts/feedback.mau') : FOOTER
  return `${[metadata(fields, seed), header(1, title), body, footer].join('\n\n')}\n`
}

export function corpus(format, count = 210, options) {
  return Array.from({ length: count }, (_, index) => post(index + 1, format, options))
}

/** For a Markdown parser that knows no front matter. */
export function withoutFrontMatter(text) {
  return text.slice(text.indexOf('\n---\n') + 5)
}
