import { AWKWARD_CODE, awkwardCode } from './awkward-code.js'

// Documents that try to make a parser slow, deep or huge. Each function gives about `size` characters.
const fill = (piece) => (size) => piece.repeat(Math.ceil(size / piece.length))
const around =
  (before, piece, after = '') =>
  (size) =>
    before + fill(piece)(size) + after
const nested =
  (open, close, inside = 'x') =>
  (size) => {
    const count = Math.ceil(size / (open.length + close.length))
    return open.repeat(count) + inside + close.repeat(count)
  }
const numbered =
  (make, before = '', after = '') =>
  (size) => {
    let text = before
    for (let index = 0; text.length < size; index++) text += make(index)
    return text + after
  }
const halves = (first, second) => (size) => first(size / 2) + second(size / 2)
const note = (name, text) => `[footnote=${name}]\n----\n${text}\n----\n`
const grouped = (name, text, position = 'a') => `[group=${name}, position=${position}]\n----\n${text}\n----\n`

export const SHAPES = {
  'unclosed styles': fill('*a _b ^c ~d '),
  'one run of stars': around('a', '*'),
  'crossed styles': fill('*_^~'),
  'nested styles': nested('*_^~', '~^_*'),
  'unclosed backticks': around('', '\\`a`\\'),
  'unclosed signs': fill('$a %b '),
  'opening brackets': around('a', '['),
  'unclosed macros': around('a', '[a]('),
  'unclosed conditions': around('a', '[if:'),
  'unclosed formulas': around('{{}}', '[math]({'),
  'unclosed quotes': around('a', '[a]("'),
  'nested macros': nested('[class](', ')'),
  'unreadable nested macros': nested('[a](k=1,b', ')'),
  'many macros': fill('[link](a, b) '),
  'unknown macros': fill('[what](a) '),
  'many arguments': around('[', 'a, ', ']\nx'),
  'many arguments of a macro': around('[link](', 'a, ', ')'),
  'many named arguments': numbered((n) => `k${n}=v, `, '[@source, ', ']\n----\n----\n'),
  'opening braces': fill('{'),
  'double braces': around('', '{{a', '}}'),
  'unclosed names': fill('{abc'),
  backslashes: fill('\\'),
  'one word': fill('a'),
  spaces: around('a', ' ', 'b'),
  'spaces before a marker': around('', ' ', '*'),
  'empty lines': fill('\n'),
  'short lines': fill('a\n'),
  'short paragraphs': fill('a\n\n'),
  'lines with dots': around('a\n', '.a\n'),
  labels: fill('. a\n'),
  'labels with many roles': numbered((n) => `.r${n} a\n`, '', '= A'),
  comments: around('a\n', '// b\n'),
  'unclosed fences': numbered((n) => `${String.fromCodePoint(0x4e00 + (n % 20000)).repeat(4)}\n`),
  'nested fences': (size) => {
    const fences = Array.from({ length: Math.sqrt(size) }, (_, n) => `${'-'.repeat(n + 5)}\n`)
    return fences.join('') + fences.reverse().join('')
  },
  'many blocks': fill('----\n----\n'),
  'a long list': fill('* a\n'),
  'a long item': around('* a\n', 'b\n'),
  'a deep list': numbered((n) => `${'*'.repeat(n + 1)} a\n`),
  'equal headers': fill('= a\n'),
  'deeper headers': numbered((n) => `${'='.repeat(n + 1)} a\n`),
  'a long header': around('= ', 'a '),
  'many contents': halves(fill('= a\n'), fill('<< toc\n')),
  'links to a long header': halves(around('[name=a]\n= ', 'a', '\n\n'), fill('[header](a)')),
  'headers that link to the next': numbered(
    (n) => `[name=h${n + 1}]\n= [header](h${n})[header](h${n})\n`,
    '[name=h0]\n= a\n',
  ),
  'a header that links to itself': around('[name=a]\n= ', '[header](a)'),
  'many footnotes': numbered((n) => `[footnote](f${n})\n\n${note(`f${n}`, `[footnote](f${n})`)}`),
  'many lists of footnotes': halves(
    numbered((n) => note(`f${n}`, 'a')),
    fill('<< footnotes\n'),
  ),
  'groups that double': numbered(
    (n) => grouped(`g${n + 1}`, `<< blockgroup:g${n}\n<< blockgroup:g${n}`),
    grouped('g0', 'a'),
  ),
  'a wide group': halves(
    numbered((n) => grouped('g', 'a', `p${n}`)),
    fill('<< blockgroup:g\n'),
  ),
  'many variables': numbered((n) => `:v${n}:a\n{v${n}}\n\n`),
  'variables that double': around(':a:x\n', ':a:{a}{a}\n'),
  'many uses of a variable': around(':a:x\n', '{a}'),
  'a variable that reads itself': around(':a:[ifeval:b==1](a)\n:b:1\n', '{a}'),
  controls: around(':a:1\n', '@if a==2\nb\n\n'),
  'a long block of code': around('[@source, text]\n----\n', 'a<b :1:\n', '----\n'),
  'one line of code': around('[@source, js]\n----\n', '"a\\\\', '\n----\n'),
  ...Object.fromEntries(
    Object.entries(AWKWARD_CODE).map(([language, shapes]) => [
      `unclosed ${language}`,
      (size) =>
        shapes
          .map((shape) => `[@source, ${language}]\n~~~~\n${awkwardCode(shape, size / shapes.length)}\n~~~~\n`)
          .join('\n'),
    ]),
  ),
  'colons in code': around('[@source, text]\n----\n', ':', '\n----\n'),
  'a long table': around('[@table]\n----\n', 'a | b\n', '----\n'),
  'a wide table of short rows': halves(around('[@table]\n----\n', 'a |', '\n'), around('', 'b\n', '----\n')),
  'long front matter': numbered((n) => `k${n}: v\n`, '---\n', '---\n'),
  'nested front matter': (size) => `---\na: ${nested('[', ']')(size)}\n---\n`,
  'aliases in front matter': numbered((n) => `k${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`, '---\nk0: &a0 x\n', '---\n'),
  'a long dotted name': around(':', 'a.', 'b:1\n'),
}
