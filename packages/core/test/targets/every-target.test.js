import { expect, test } from 'vitest'
import { block, errorOf, rendered } from '../../../../test/support/rendered.js'

test.for([
  ['html', '<div class="title">Hinweis</div>'],
  ['markdown', '> [!NOTE]\n> **Hinweis**\n'],
  ['tex', '\\mauheading{0B62C4}{Hinweis}'],
  ['pandoc', '{"t":"Strong","c":[{"t":"Str","c":"Hinweis"}]}'],
])('%s heads a note with the title of its alias', async ([target, heading]) => {
  const aliases = { note: { subtype: 'admonition', args: { class: 'note', title: 'Hinweis' } } }
  expect((await rendered('[@note]\nText', { target, aliases })).output).toContain(heading)
})

test.for(['html', 'tex', 'pandoc'])('%s refuses line numbers that start at no number', async (target) => {
  expect(await errorOf(block('@source, line_numbers=yes', 'a'), { target })).toBe(
    '1:1 bad-arguments: line_numbers must be true, false or the first number, not "yes".',
  )
})
