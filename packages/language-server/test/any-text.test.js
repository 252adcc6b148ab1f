import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyText, RUNS } from '../../../test/support/any-text.js'
import { editorWith } from './project.js'

const AT_A_PLACE = ['completion', 'hover', 'definition', 'references', 'prepareRename', 'rename', 'codeAction']
const OF_THE_FILE = ['documentSymbol', 'foldingRange', 'documentLink']
const REFUSED = -32803

const rangesIn = (value) =>
  typeof value !== 'object' || value === null
    ? []
    : value.start && value.end
      ? [value]
      : Object.values(value).flatMap(rangesIn)

test('whatever is asked anywhere in any text has an answer, whose ranges lie in the text', {
  tags: 'heavy',
}, async () => {
  const editor = await editorWith({})
  let answers = 0
  await fc.assert(
    fc.asyncProperty(anyText, fc.nat(), fc.nat(), fc.nat(), async (whole, cut, row, column) => {
      // Half of the texts break off, as one does that is being typed.
      const text = (cut % 2 ? whole : whole.slice(0, cut % (whole.length + 1))).toWellFormed()
      const lines = text.split(/\r\n?|\n/)
      const line = row % lines.length
      const position = { line, character: column % (lines[line].length + 1) }
      const context = { diagnostics: [], includeDeclaration: true }
      const params = {
        textDocument: { uri: editor.uriOf('a.mau') },
        position,
        range: { start: position, end: position },
        context,
        newName: 'z',
      }
      await editor.type('a.mau', text)
      const results = await Promise.all(
        [...AT_A_PLACE, ...OF_THE_FILE].map((method) =>
          editor
            .request(`textDocument/${method}`, params)
            .catch((error) => (error.code === REFUSED ? null : Promise.reject(error))),
        ),
      )
      const ranges = rangesIn([results, editor.diagnostics('a.mau')])
      const isInside = (at) =>
        at.line >= 0 &&
        at.character >= 0 &&
        at.character <= (lines[at.line]?.length ?? (at.line === lines.length ? 0 : -1))
      const isOrdered = ({ start, end }) =>
        start.line < end.line || (start.line === end.line && start.character <= end.character)
      expect(ranges.filter((range) => !isInside(range.start) || !isInside(range.end) || !isOrdered(range))).toEqual([])
      answers += Number(ranges.length > 0)
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  )
  expect([editor.logged, answers > RUNS.numRuns / 8]).toEqual([[], true])
})
