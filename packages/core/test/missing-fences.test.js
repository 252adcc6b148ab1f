import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'

function reportsOf(text, options) {
  const list = (all) => all.map(({ line, code }) => `${line} ${code}`).join(', ')
  try {
    return list(createMau(options).parse(text.replaceAll('↵', '\n')).warnings)
  } catch (error) {
    return list([...error.errors, ...error.warnings])
  }
}

const SOUND = '[@source, py]↵----↵a_b_c = {x}↵## Load↵----↵↵'

test.each([
  ['forgotten', '[@source, sh]↵----↵ls↵↵[@note]↵----↵Text↵----', '2 unclosed-block'],
  ['forgotten, among sound blocks', `${SOUND}[@source]↵----↵ls↵↵Text↵↵. Title↵${SOUND}${SOUND}`, '8 unclosed-block'],
  ['forgotten, before a block with no arguments', '[@source]↵----↵ls↵↵----↵Text↵----↵', '2 unclosed-block'],
  ['forgotten in a note', `[@note]↵----↵Text↵↵${SOUND}`, '2 unclosed-block'],
  ['forgotten in a block inside another', `====↵[@source]↵----↵ls↵↵${SOUND}====↵↵${SOUND}`, '3 unclosed-block'],
  ['forgotten in the last block', `${SOUND}[@source]↵----↵ls`, '8 unclosed-block'],
  ['forgotten after front matter', `[@source]↵----↵---↵a: 1↵---↵↵Text↵↵${SOUND}`, '2 unclosed-block'],
  ['forgotten before a block in a block', `[@source]↵----↵ls↵↵[@note]↵====↵${SOUND}====`, '2 unclosed-block'],
  ['short', `[@source]↵----↵ls↵---↵↵${SOUND}`, '4 unclosed-block'],
  ['short in the last block', '[@source]↵----↵a: 1↵---↵b: 2↵---↵↵Text↵↵---↵', '6 unclosed-block'],
  ['long', `[@source]↵----↵ls↵-----↵↵${SOUND}`, '4 unclosed-block'],
  ['indented', `[@source]↵----↵ls↵  ----↵↵${SOUND}`, '4 unclosed-block'],
  ['short where it opens', `[@source]↵---↵ls↵----↵↵${SOUND}`, '2 unclosed-block, 2 lost-text'],
  ['indented where it opens', `[@source]↵ ----↵ls↵----↵↵${SOUND}`, '2 unclosed-block, 2 unused-argument'],
  ['forgotten twice', '[@source]↵----↵a↵↵[@note]↵----↵Text↵↵[@source]↵====↵b↵====', '5 missing-fence'],
  ['the same as the one around it', '[@source]↵----↵[@note]↵----↵Text↵----↵----', '3 missing-fence'],
])('a fence that is %s', (_, text, reports) => {
  expect(reportsOf(text)).toBe(reports)
})

test('in Mau 4, dashes in a paragraph are no fence that is left over', () => {
  expect(reportsOf('[*quote]↵----↵A↵↵----↵B↵↵Text.↵----↵', { dialect: 4 })).toBe('9 markdown-syntax')
})

test('so in Mau 3 a forgotten fence may be only a warning', () => {
  expect(reportsOf('[source]↵----↵ls↵↵[quote]↵----↵Text↵----', { dialect: 3 })).toBe('5 missing-fence')
})

test.each([
  '[@source, python]↵----↵>>> list(x)↵[a, b]↵----↵↵Text',
  '[@source, ini]↵----↵a=1↵↵[section]↵----↵↵Text',
  '[@source]↵----↵a↵↵[Not the arguments]↵----↵Text',
  '[@source, mau]↵----↵[@source, python]↵----↵↵Text',
  '----↵A↵↵----↵----↵B↵----↵Text',
])('%s is sound', (text) => {
  expect(reportsOf(text)).toBe('')
})
