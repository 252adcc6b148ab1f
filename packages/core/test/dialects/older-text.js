import fc from 'fast-check'

// Text that is mostly the syntax of Mau 3 and 4, in any order.

const INLINE = [
  ...'*_^~`$%\\[](){}",:=@#. ',
  'word',
  ' and ',
  '{a}',
  '{flag}',
  '{KIND}',
  '[link](https://example.com, "a_b_c")',
  '[link](x, ',
  '[class](text, "a,b")',
  '[footnote](one)',
  '[footnote](two)',
  '[reference](kind, one)',
  '[header](top)',
  '[@if:flag:&true](yes, no)',
  '[@if:a:=1](true="*x*", false=y)',
  '[@ifeval:a:!=1](a, a)',
]

const LINES = [
  ...[
    '',
    '',
    '',
    '----',
    '++++',
    '-----',
    '---',
    '////',
    '// comment',
    '1: Text',
    'code:1:',
    'code:@:',
    '\\::#include:x',
  ],
  ...['[source]', '[*source, python]', '[source,c,callouts="|"]', '[*source, pygments.hl_lines="1"]', '[{KIND}]'],
  ...['[quote]', '[*quote]', '[quote, "Someone"]', '[admonition, a, b, "c"]', '[*admonition, a, b]', '[aside, #tag]'],
  ...[
    '[footnote, one]',
    '[*footnote, two]',
    '[reference, kind, one]',
    '[*group, g, left]',
    '[engine=mau]',
    '[engine=raw]',
  ],
  ...[
    '[condition="if:flag:"]',
    '[aside, condition="ifnot:a:1"]',
    '[id=top]',
    '[anchor=here]',
    '[start=auto]',
    '[mine]',
  ],
  ...['::toc:', '::footnotes:', '::references:kind', '::blockgroup:g', '::defblock:mine, aside, size', '::other:x'],
  ...['@if:flag:&true', '@if:a:=2', '@if a==1', '<< toc', '<< image:a.png', ':flag:', ':!flag:', ':+flag:', ':a:2'],
]

const PREFIXES = ['', '', '', '= ', '== ', '=', '* ', '** ', '# ', '. ', '.', ':a:', '  ', '[', '::', '@if:']

const inline = fc.array(fc.constantFrom(...INLINE), { maxLength: 6 }).map((parts) => parts.join(''))
const line = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...LINES) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...PREFIXES), inline).map((parts) => parts.join('')) },
)
const lines = (most) => fc.array(line, { maxLength: most }).map((all) => all.join('\n'))
const block = fc
  .tuple(fc.constantFrom(...LINES.filter((text) => /^[[@]/.test(text))), lines(4), lines(1))
  .map(([before, inside, after]) => `${before}\n====\n${inside}\n====\n${after}`)

export const olderText = fc.array(fc.oneof(lines(4), block), { maxLength: 5 }).map((parts) => `${parts.join('\n\n')}\n`)
export const VARIABLES = { a: '1', flag: true, KIND: 'source,python' }
