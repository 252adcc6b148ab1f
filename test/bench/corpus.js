// Posts like those of a technical blog, from a seeded generator, each in Mau and in Markdown.
import { SNIPPETS } from './snippets.js'

const NOUNS = `account adapter address archive batch branch broker bucket buffer bundle cache channel client column
  command config context cursor device document driver entity event factory field filter fixture folder gateway handler
  header index invoice job ledger message model module order packet parser payload policy profile query queue record
  report request resource route schema server session signal socket stream table task template thread token user
  worker`.split(/\s+/)

const SENTENCES = [
  'When the NOUN changes, every NOUN that depends on it has to be built again.',
  'This looks harmless, but it means that CODE now knows about the NOUN, which is EM what we set out to avoid.',
  'The simplest way to see this is to write a test for the NOUN and watch it fail.',
  'You can read more in LINK, which also explains why the NOUN comes first.',
  "We don't need a NOUN yet (it would only hide the problem), so let's keep the NOUN as it is.",
  'Note that CODE returns a new NOUN and STRONG touches the one that it was given.',
  'In production the NOUN is shared by several processes, and any of them may stop at any moment.',
  'That leaves the NOUN, which I will come back to in the next section.',
  'A "NOUN" here is just a name for whatever sits between the NOUN and the outside world.',
  'It took me an afternoon to find this, and the fix is two lines long.',
  'If you run it now, you should see one NOUN for each entry in CODE, in the order of their creation.',
]

const SYNTAX = {
  mau: {
    header: (level, text) => `${'='.repeat(level)} ${text}`,
    strong: (text) => `*${text}*`,
    link: (url, text) => `[link](${url}, ${text})`,
    item: (ordered) => (ordered ? '#' : '*'),
    code: (language, code) => `[@source, ${language}]\n----\n${code}\n----`,
  },
  markdown: {
    header: (level, text) => `${'#'.repeat(level)} ${text}`,
    strong: (text) => `**${text}**`,
    link: (url, text) => `[${text}](${url})`,
    item: (ordered) => (ordered ? '1.' : '*'),
    code: (language, code) => `\`\`\`${language}\n${code}\n\`\`\``,
  },
}

/** Post number `seed`, of about 5 KB for three sections, half of it code. */
export function post(seed, format, sections = 3) {
  let state = seed * 7919 + 1
  const random = (below) => {
    state = (state * 48271) % 2147483647
    return state % below
  }
  const pick = (choices) => choices[random(choices.length)]
  const noun = () => pick(NOUNS)
  const { header, strong, link, item, code } = SYNTAX[format]
  const fill = {
    NOUN: noun,
    CODE: () => `\`${noun()}.get_${noun()}()\``,
    EM: () => '_exactly_',
    STRONG: () => strong('never'),
    LINK: () => link(`https://example.com/docs/${noun()}`, `the page on the ${noun()}`),
  }
  const sentence = () => pick(SENTENCES).replace(/NOUN|CODE|EM|STRONG|LINK/g, (kind) => fill[kind]())
  const paragraph = () => Array.from({ length: 2 + random(3) }, sentence).join(' ')
  const list = (ordered) => Array.from({ length: 3 }, () => `${item(ordered)} ${sentence()}`).join('\n')
  const source = ({ language, write }) => code(language, write(noun(), noun(), noun(), random(1000)))

  const blocks = [header(1, `Notes on the ${noun()}, part ${seed}`)]
  for (let section = 1; section <= sections; section++) {
    blocks.push(header(2, `Step ${section}: the ${noun()} and its ${noun()}`))
    for (const prose of [paragraph, paragraph, () => (random(2) ? list(random(2)) : sentence())]) {
      blocks.push(prose(), source(pick(SNIPPETS)))
    }
  }
  return `${blocks.join('\n\n')}\n`
}

export function corpus(format, count = 200) {
  return Array.from({ length: count }, (_, index) => post(index + 1, format))
}
