import fc from 'fast-check'

/** Seeded and quick. For a long pass with new seeds: FUZZ=200000 npx vitest run any- --testTimeout 0 */
export const RUNS = process.env.FUZZ ? { numRuns: Number(process.env.FUZZ) } : { numRuns: 1000, seed: 1 }

const HOSTILE = [
  '<evil>',
  '" evil="',
  "' evil='",
  '</script>',
  '<!--',
  '&amp;',
  'javascript:x',
  '__proto__',
  'constructor',
  '\u2028',
  '\ud800',
  '😀',
  '\t',
  '\r',
  '$\u007ba}',
]
const INLINE = [...'*_^~`$%\\{}[](),="#@:.| a1', '{v}', '{{', '}}', 'word', 'n', 'g']
const MACROS = [
  'link',
  'mailto',
  'header',
  'image',
  'class',
  'footnote',
  'unicode',
  'raw',
  'if:v==1',
  'ifeval:v!=1',
  'other',
]
const KEYS = [
  'id',
  'name',
  'classes',
  'class',
  'icon',
  'start',
  'title',
  'footnote',
  'language',
  'align',
  'width',
  'isolate',
]

const word = fc.constantFrom(...HOSTILE, 'n', 'n', 'g', '2', 'false', 'auto')
const quoted = word.map((text) => `"${text.replaceAll('"', '\\"')}"`)

const { phrase } = fc.letrec((tie) => ({
  phrase: fc
    .array(fc.oneof({ depthSize: 'small' }, fc.constantFrom(...INLINE), word, tie('macro')), { maxLength: 6 })
    .map((parts) => parts.join('')),
  macro: fc
    .tuple(fc.constantFrom(...MACROS), fc.oneof(word, quoted), fc.option(tie('phrase')))
    .map(([name, first, text]) => `[${name}](${first}${text === null ? '' : `, ${text}`})`),
}))

const argumentsLine = fc
  .tuple(
    fc.oneof(
      fc.constantFrom(
        '',
        '@source, ',
        '@table, ',
        '@note, ',
        '*quote, ',
        '*admonition, ',
        'engine=raw, ',
        'group=g, position=a, ',
      ),
      word.map((text) => `*${text}, `),
    ),
    fc.array(fc.tuple(fc.constantFrom(...KEYS), quoted), { maxLength: 2 }),
  )
  .map(([first, named]) => `[${first}${named.map((pair) => pair.join('=')).join(', ')}]`)

const start = fc.constantFrom(
  '',
  '',
  '',
  '= ',
  '=== ',
  '* ',
  '** ',
  '# ',
  '. ',
  '.cite ',
  '.marker-1 ',
  ':v:',
  '// ',
  '<< image:',
  '<< other:',
)
const whole = fc.constantFrom(
  '',
  '',
  '---',
  '<< toc',
  '<< footnotes',
  '<< blockgroup:g',
  '@if v==1',
  '@if v==2',
  'x :1:',
  'x :@<evil>":',
  'a | b',
  'key: [1]',
)
const line = fc.oneof(
  fc.tuple(start, phrase).map((parts) => parts.join('')),
  whole,
  argumentsLine,
)
const lines = fc.array(line, { maxLength: 4 }).map((some) => some.join('\n'))
const block = fc
  .tuple(argumentsLine, fc.constantFrom('----', '++++', '////'), lines)
  .map(([args, fence, inside]) => [args, fence, inside, fence].join('\n'))

// With these at its end, most of a text's references lead somewhere.
const DEFINITIONS = '\n\n[name=n]\n= Named\n\n[footnote=n]\n....\nNote\n....\n'

/** Text that is mostly Mau, so that it gets past the first rule, and sometimes anything at all. */
export const anyText = fc.oneof(
  {
    weight: 9,
    arbitrary: fc
      .tuple(fc.array(fc.oneof(lines, block), { maxLength: 4 }), fc.boolean())
      .map(([parts, defined]) => parts.join('\n') + (defined ? DEFINITIONS : '')),
  },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
)
