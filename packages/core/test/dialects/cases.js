// Each case is one meaning, as Mau 3 or 4 says it, and as Mau 5 does. The older text must render as the newer does,
// and migrate to exactly that.

const block = (before, inside = 'Text', after = '') => `${before}\n----\n${inside}\n----\n${after}`.replace(/^\n/, '')
const both = (write) => ({ 3: write(''), 4: write('*') })
const same = (text) => ({ 3: text, 4: text })
const NOTES = '[footnote](b) then [footnote](a) then [footnote](b)\n\n'

const CASES = {
  'a subtype': { 3: block('[aside, wide, #tag]'), 4: block('[*aside, wide, #tag]'), 5: block('[*aside, wide, #tag]') },
  'the type "default"': { 3: block('[default, classes="a,b"]'), 5: block('[classes="a,b"]') },
  'a value that starts with @': { 4: block('[*aside, @home]'), 5: block('[*aside, "@home"]') },
  'a subtype that Mau 5 has an alias for': { ...both((star) => block(`[${star}warning]`)), 5: block('[*warning]') },
  'a source block': { ...both((star) => block(`[${star}source,python]`, '= a')), 5: block('[@source,python]', '= a') },
  'the source engine with a subtype': {
    ...both((star) => block(`[${star}shell, engine=source, language=sh]`)),
    5: block('[@source, *shell, language=sh]'),
  },
  'other characters for markers': {
    ...both((star) => block(`[${star}source, callouts="|", highlight=!]`, 'a|1|\nb|!|\nc:2:')),
    5: block('[@source, marker_delimiter="|", highlight_marker=!]', 'a|1|\nb|!|\nc:2:'),
  },
  'lines to highlight': {
    ...both((star) => block(`[${star}source, pygments.hl_lines="2,3"]`, 'a\nif b:\nc:@:')),
    5: block('[@source]', 'a\nif b::@:\nc:@:'),
  },
  'the text of markers': {
    ...both((star) => block(`[${star}source]`, 'a:1:\nb:Step:', '1: Calls __init__: once\nStep: Last\nAnd prose.\n')),
    5: block('.marker-1 Calls \\_\\_init\\_\\_: once\n.marker-step Last\n[@source]', 'a:1:\nb:Step:', 'And prose.\n'),
  },
  'an escaped directive in code': {
    ...both((star) => block(`[${star}source]`, '\\::#include:a')),
    5: block('[@source]', '::#include:a'),
  },
  "a quotation's source": {
    ...both((star) => block(`[${star}quote]`, 'Text', 'The _Manual_,\npage 2\n')),
    5: block('.cite The _Manual_, page 2\n[*quote]'),
  },
  "a quotation's source as an argument": { 3: block('[quote, "Manual, 2"]'), 5: block('.cite Manual, 2\n[*quote]') },
  'text after another block': {
    ...both((star) => block(`[${star}a]`, 'In', 'Out\n')),
    5: block('[*a]', 'In', 'Out\n'),
  },
  'an admonition': {
    3: block('[admonition, tip, "fa bulb", "A title"]'),
    4: block('. A title\n[*admonition, tip, "fa bulb"]'),
    5: block('. A title\n[*admonition, class=tip, icon="fa bulb"]'),
  },
  'arguments from a variable': {
    ...both((star) => `:TIP:${star}admonition,tip,bulb\n${block('[{TIP},"One"]')}\n${block('[{TIP},Two]')}`),
    5: `:TIP:*admonition,class=tip,icon=bulb\n${block('. One\n[{TIP}]')}\n${block('. Two\n[{TIP}]')}`,
  },
  'a variable for one argument': {
    ...both((star) => `:lang:c\n${block(`[${star}source, {lang}]`)}`),
    5: `:lang:c\n${block('[@source, {lang}]')}`,
  },
  'footnotes, numbered by first mention': {
    ...both((star) => `${NOTES}${block(`[${star}footnote, a]`, 'A')}\n${block(`[${star}footnote, b]`, 'B')}`),
    5: `${NOTES}${block('[footnote=b]', 'B')}\n${block('[footnote=a]', 'A')}`,
  },
  'a footnote that only a footnote mentions': {
    3: `${block('[footnote, a]', '[footnote](c)')}\n${block('[footnote, c]')}\n${block('[footnote, b]')}\n[footnote](a)[footnote](b)\n`,
    5: `${block('[footnote=a]', '[footnote](c)')}\n${block('[footnote=b]')}\n${block('[footnote=c]')}\n[footnote](a)[footnote](b)\n`,
  },
  references: {
    3: `See[reference](link, a, web)\n\n${block('[reference, link, a]')}\n::references:link\n`,
    5: `See[footnote](link-a)\n\n${block('[footnote=link-a]')}\n<< footnotes\n`,
  },
  'a block definition': {
    3: `::defblock:box, aside, size, classes=boxed\n\n${block('[box, big]')}`,
    4: `::defblock:box, *aside, size, classes=boxed\n\n${block('[*box, big]')}`,
    5: block('[*aside, size=big, classes=boxed]'),
  },
  'a block definition for code': {
    3: `::defblock:py, default, engine=source, language=python\n\n${block('[py]')}`,
    4: `::defblock:py, engine=source, language=python\n\n${block('[*py]')}`,
    5: block('[@source, language=python]'),
  },
  commands: { ...same('= A\n\n::toc:\n\n::footnotes:\n'), 5: '= A\n\n<< toc\n\n<< footnotes\n' },
  'arguments after a command': { 3: '[#x]\n= A\n::toc:exclude_tag=x\n', 5: '[#x]\n= A\n<< toc:exclude_tag=x\n' },
  'arguments before a command': {
    4: '[#x]\n= A\n[exclude_tag=x]\n::toc:\n',
    5: '[#x]\n= A\n[exclude_tag=x]\n<< toc\n',
  },
  'arguments on both sides of an image': {
    ...same('[alt_text="A"]\n<< image:a.png\n'),
    5: '<< image:a.png, alt_text="A"\n',
  },
  'a block group': {
    4: `${block('[*group, g, left]')}\n${block('[engine=group, group=g, position=right]')}\n::blockgroup:g\n`,
    5: `${block('[group=g, position=left]')}\n${block('[group=g, position=right]')}\n<< blockgroup:g\n`,
  },
  'flags and conditions on blocks': {
    ...same(`:+on:\n:-off:\n${block('[condition="if:on:"]', 'A')}\n${block('[condition="if:off:"]', 'B')}`),
    3: `:on:\n:!off:\n${block('[condition="if:on:"]', 'A')}\n${block('[condition="if:off:"]', 'B')}`,
    5: `:+on:\n:-off:\n${block('@if on==true', 'A')}\n${block('@if off==true', 'B')}`,
  },
  'conditions on values': {
    3: `:v:1\n${block('[a, condition="ifnot:v:1"]')}\n${block('[b, condition="if:v:1"]')}`,
    5: `:v:1\n${block('@if v!=1\n[*a]')}\n${block('@if v==1\n[*b]')}`,
  },
  controls: {
    4: ':v:1\n:-f:\n@if:v:=1\nA\n\n@if:v:!=1\nB\n\n@if:f:&true\nC\n\n@if:f:&false\nD\n',
    5: ':v:1\n:-f:\n@if v==1\nA\n\n@if v!=1\nB\n\n@if f==true\nC\n\n@if f==false\nD\n',
  },
  'conditional macros': {
    4: ':my_v:1\n:t:*T*\n[@if:my_v:=1](a, b) [@if:my_v:!=1](true=a, false=b) [@ifeval:my_v:=1](t, t)\n',
    5: ':my_v:1\n:t:*T*\n[if:my_v==1](a, b) [if:my_v!=1](true_case=a, false_case=b) [ifeval:my_v==1](t, t)\n',
  },
  'a printed flag of Mau 3': { 3: ':f:\nIt is {f}.\n', 5: ':+f:\nIt is [if:f==true](True, False).\n' },
  'a printed flag of Mau 4': { 4: ':+f:\nIt is {f}.\n', 5: ':+f:\nIt is .\n' },
  "a header's name and own id": {
    4: '[id=a]\n= A\n\n[id=b, anchor=own]\n= B\n\n[header](a) [header](b)\n',
    5: '[name=a]\n= A\n\n[name=b, internal_id=own]\n= B\n\n[header](a) [header](b)\n',
  },
  'a header with markup': { ...same('== Section _42_\n'), 5: '[internal_id=section-42-849f]\n== Section _42_\n' },
  'a header in a block': {
    ...both((star) => `${block(`[${star}aside]`, '++++\n= In\n++++')}\n::toc:\n`),
    5: `${block('[*aside, isolate=false]', '[isolate=false]\n++++\n= In\n++++')}\n<< toc\n`,
  },
  'a header in a block with engine=mau': {
    ...same(`= Out\n\n${block('[engine=mau]', '= In\n::toc:')}\n::toc:\n`),
    5: `= Out\n\n${block('[isolate=true]', '= In\n<< toc')}\n<< toc\n`,
  },
  'styles and macros over several lines': {
    ...same('One\n*two\nthree* [link](a,\n"b")\nfour\n\n* _an\n  item_\n  goes on\n'),
    5: 'One\n*two three* [link](a, "b")\nfour\n\n* _an item_\n  goes on\n',
  },
  'lines of a paragraph that look like more': {
    ...same('One\n= two\n.three\n* four\n// hidden\n----\n'),
    5: 'One\n\\= two\n\\.three\n\\* four\n// hidden\n\\----\n',
  },
  'a block and a command straight after text': {
    ...both((star) => `One\n${block(`. Title\n[${star}source]`)}\nTwo\n::toc:\n`),
    5: `One\n${block('. Title\n[@source]')}\nTwo\n<< toc\n`,
  },
  'a title without a space, and with braces': { ...same(block('.about {x}')), 5: block('. about \\{x}') },
  'dollars in Mau 3': { 3: 'Use $HOME$ for $5.\n', 5: 'Use \\$HOME$ for $5.\n' },
  'classes in one value': { 3: '[class](text, "a,b")\n', 5: '[class](text, a,b)\n' },
  'a name as the text of a link': { 3: '[link](a, "b_c_d")\n', 5: '[link](a, "b\\_c\\_d")\n' },
  'a macro with a stray quote': { ...same('[link](a, "b" c)\n'), 5: '\\[link](a, "b" c)\n' },
}

export const EXAMPLES = Object.entries(CASES).flatMap(([name, texts]) =>
  [3, 4]
    .filter((dialect) => texts[dialect])
    .map((dialect) => ({ name, dialect, older: texts[dialect], newer: texts[5] })),
)
