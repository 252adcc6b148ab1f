import { expect, test } from 'vitest'
import { editorWith } from './project.js'

const FILES = { 'a.mau': ':title:T\n\n= A\n\n== B\n\n{title} {titel}\n\n<< mau:p/b.mau', 'p/b.mau': '{none}' }
const EVERYWHERE = {
  range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } },
  context: { diagnostics: [] },
}

test('a client that names no capability gets only what every client understands', async () => {
  const editor = await editorWith(FILES, undefined, {})
  await editor.type('a.mau')
  expect(editor.offered).toMatchObject({ renameProvider: true, codeActionProvider: true })
  const symbols = await editor.ask('documentSymbol', 'a.mau')
  expect(editor.places(symbols.map(({ location }) => location))).toEqual(['a.mau:3 = A', 'a.mau:5 == B'])
  expect((await editor.ask('hover', 'a.mau', '{ti')).contents).toEqual({
    kind: 'plaintext',
    value: 'T\n\nSet at a.mau:1.',
  })
  expect(await editor.ask('codeAction', 'a.mau', '', EVERYWHERE)).toEqual([])
  expect(editor.diagnostics('a.mau').map((one) => 'relatedInformation' in one)).toEqual([false, false])
  expect(await editor.ask('completion', 'a.mau', '<< mau:')).toMatchObject([{ label: 'p/', kind: 12 }])
})

test('a client without code action literals gets each fix as a command', async () => {
  const editor = await editorWith(FILES, undefined, { workspace: { applyEdit: true } })
  const applied = []
  editor.connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: applied.push(editor.edited(edit)) > 0 }))
  await editor.type('a.mau')
  const [command] = await editor.ask('codeAction', 'a.mau', '', EVERYWHERE)
  expect(editor.offered.executeCommandProvider.commands).toEqual([command.command])
  await editor.request('workspace/executeCommand', command)
  expect(applied).toEqual([{ 'a.mau': FILES['a.mau'].replace('titel', 'title') }])
})

test('after shutdown every request is invalid', async () => {
  const editor = await editorWith(FILES)
  await editor.request('shutdown')
  const methods = ['textDocument/hover', 'workspace/symbol', 'mau/preview', 'shutdown', 'initialize']
  const codes = methods.map((method) => editor.request(method, { capabilities: {} }).catch(({ code }) => code))
  expect(await Promise.all(codes)).toEqual(methods.map(() => -32600))
})
