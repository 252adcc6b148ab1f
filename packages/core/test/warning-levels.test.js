import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'

const thrownBy = async (work) => {
  try {
    await work()
  } catch (error) {
    return error
  }
}
const codesOf = (list) => list.map(({ severity, code }) => `${severity} ${code}`)

test('a warning that is off is neither listed nor heard', async () => {
  const heard = []
  const mau = createMau({ warnings: { 'empty-variable': 'off' }, onMessage: (message) => heard.push(message) })
  const { warnings } = await mau.process(':a:\n\n[what](x)')
  expect([codesOf(warnings), heard]).toEqual([['warning unrendered-macro'], warnings])
})

test('a raised warning fails the parse, and is listed with the other errors', async () => {
  const mau = createMau({ warnings: { 'empty-variable': 'error' } })
  const { errors, warnings } = await thrownBy(() => mau.parse(':a:\n\n{b}\n\n:c:\n\n.Title'))
  expect(codesOf(errors)).toEqual(['error empty-variable', 'error undefined-variable', 'error empty-variable'])
  expect(codesOf(warnings)).toEqual(['warning dangling-attachment'])
})

test('a raised warning of the renderer fails every rendering that has it', async () => {
  const mau = createMau({ warnings: { 'unrendered-macro': 'error' } })
  const document = mau.parse('[what](x)')
  for (const _time of [1, 2]) expect((await thrownBy(() => mau.render(document))).code).toBe('unrendered-macro')
  expect(JSON.parse(await mau.render(document, { target: 'json' }))._type).toBe('document')
})

test('an error stays an error when the warning of the same code is off', () => {
  expect(() => createMau({ warnings: { 'undefined-variable': 'off' } }).parse('{a}')).toThrow('"a" is not defined')
})

test.each([
  [{ 'dead-lnk': 'off' }, 'There is no warning with the code "dead-lnk".', 'Did you mean "dead-link"?'],
  [{ 'bad-math': 'off' }, '"bad-math" is always an error, and cannot be set to "off".', undefined],
  [
    { encoding: 'eror' },
    'The option "warnings.encoding" must be "error" or "warning" or "off", not "eror".',
    'Did you mean "error"?',
  ],
])('%j is refused', async (warnings, message, hint) => {
  expect(await thrownBy(() => createMau({ warnings }))).toMatchObject({ code: 'bad-option', message, hint })
})

test.each([
  [':title:x\n{titel}', 2, 7, 'title'],
  ['[name=intro]\n= A\n[header](intor)', 10, 15, 'intro'],
  ['[@sorce]\n----\n----', 3, 8, 'source'],
])('a misspelt name in %j has an uncertain fix', async (text, column, endColumn, meant) => {
  const { fix, line } = await thrownBy(() => createMau().parse(text))
  expect(fix).toEqual({ edits: [{ line, column, endLine: line, endColumn, text: meant }], certain: false })
})
