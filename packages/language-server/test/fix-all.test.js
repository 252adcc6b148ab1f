import { expect, test } from 'vitest'
import { editorWith } from './project.js'

const WHOLE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } }
const CAPABILITIES = { textDocument: { codeAction: { codeActionLiteralSupport: {}, disabledSupport: true } } }

async function fixedAll(text, others) {
  const editor = await editorWith({ 'a.mau': text, ...others }, undefined, CAPABILITIES)
  await editor.type('a.mau')
  const context = { diagnostics: [], only: ['source.fixAll'] }
  const [action] = await editor.ask('codeAction', 'a.mau', '', { ...WHOLE, context })
  return action.edit ? editor.edited(action.edit)['a.mau'] : action.disabled
}

test('"Fix all" applies the fixes that pass the check, and those that they uncover', async () => {
  expect(await fixedAll('= T\r\n\r\n- **a**\r\n- b\r\n\r\n> .NET is a platform\r\n')).toBe(
    '= T\r\n\r\n* *a*\r\n* b\r\n\r\n> .NET is a platform\r\n',
  )
})

test.each([
  ['another dialect', '[source, python]\n----\nRoom.from_dict(init_dict)\n----', {}],
  ['a missing fence', '**a**\n\n----\nb', {}],
  ['a config that does not load', '**a**', { 'mau.config.yaml': 'dialect: [3' }],
  ['a misspelt key in the config', '**a**', { 'mau.config.yaml': 'dialet: 3' }],
])('"Fix all" changes nothing with %s', async (_, text, others) => {
  expect(await fixedAll(text, others)).toEqual({ reason: expect.stringMatching(/^Correct .* first\./) })
})
