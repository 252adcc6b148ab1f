import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'

/** The highlighted lines, with each span written as ‹class text›. */
async function highlighted(...lines) {
  const text = `[@source, mau, marker_delimiter=""]\n%%%%%%\n${lines.join('\n')}\n%%%%%%`
  const { output, warnings } = await createMau().process(text)
  expect(warnings).toEqual([])
  return /<code>(.*)<\/code>/s
    .exec(output)[1]
    .split('\n')
    .map((line) => line.slice('<span class="line">'.length, -'</span>'.length))
    .map((line) => line.replace(/<span class="(\w+)">(.*?)<\/span>/g, '‹$1 $2›').replaceAll('&lt;', '<'))
}

test('each kind of line of Mau is highlighted', async () => {
  const lines = [
    '---',
    'title: Tea',
    '---',
    '// no',
    ':a:b',
    '@if a==b',
    '. Title',
    '== Head',
    '** item',
    '<< toc:depth=2',
  ]
  expect(await highlighted(...lines)).toEqual([
    '‹o ---›',
    '‹nt title›: Tea',
    '‹o ---›',
    '‹c1 // no›',
    '‹nt :a:›‹s b›',
    '‹k @if› ‹nt a›‹o ==›‹s b›',
    '‹k .› Title',
    '‹gh == Head›',
    '‹k **› item',
    '‹k <<› ‹nf toc›:‹na depth›=2',
  ])
})

test('styles, verbatim, variables and macros are highlighted', async () => {
  expect(await highlighted('*a* _b_ `*c*` {d} {{e}} \\* [link](a_b_c, text=f)')).toEqual([
    '‹gs *a*› ‹ge _b_› ‹sb `*c*`› ‹nt {d}› {{e}} ‹se \\*› ‹nf [link]›(a_b_c, ‹na text›=f)',
  ])
})

test('dollar signs keep text plain, unless they are those of prices', async () => {
  expect(await highlighted('$a_b_c$ costs $5 or _$6_')).toEqual(['‹s $a_b_c$› costs $5 or ‹ge _$6_›'])
})

test('the content of a source block is not read as Mau, and that of the next block is', async () => {
  const lines = ['[@source, c]', '. Title', '----', '* a * b :1:', '----', '', '++++', '* a', '++++']
  expect(await highlighted(...lines)).toEqual([
    '‹k [›‹nf @source›, c‹k ]›',
    '‹k .› Title',
    '‹o ----›',
    '* a * b ‹nf :1:›',
    '‹o ----›',
    '',
    '‹o ++++›',
    '‹k *› a',
    '‹o ++++›',
  ])
})
