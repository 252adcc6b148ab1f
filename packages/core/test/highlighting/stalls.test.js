import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { block } from '../../../../test/support/rendered.js'

test('a Go struct on one line is highlighted, though its pattern is exponential', async () => {
  const struct = 'type T struct { SomeLongFieldName map[string]AnotherLongTypeName `json:"x"` }'
  const { output, warnings } = await createMau({ highlighter: 'shiki' }).process(block('@source, go', struct))
  expect(output).toContain('<span class="k">struct</span>')
  expect(warnings).toEqual([])
})

test('a block on which its grammar gets stuck is plain, and the others are highlighted', {
  tags: 'heavy',
}, async () => {
  const stuck = `a[x${'\\2192'.repeat(16)}] | b {}`
  // Oniguruma gives up on each such line by itself, so it takes many to pass the time allowed on any machine.
  const text = `${block('@source, css', Array(700).fill(stuck).join('\n'))}\n\n${block('@source, css', 'p {}')}`
  const { output, warnings } = await createMau({ highlighter: 'shiki' }).process(text)
  expect(output).toContain(`<span class="line">${stuck}</span>`)
  expect(output).toContain('<span class="nt">p</span>')
  expect(warnings.map(({ code, line }) => [code, line])).toEqual([['slow-highlighting', 1]])
})

test('under safe, a diagram that would take minutes is an error, and the next is drawn', {
  tags: 'heavy',
}, async () => {
  const nodes = `{ ${Array.from({ length: 150 }, (_, index) => `n${index}`).join(' ')} }`
  const mau = createMau({ safe: true })
  await expect(mau.process(block('@diagram', `digraph { ${nodes} -> ${nodes} }`))).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: 'While the option "safe" is on, a diagram may take 10 seconds to lay out.',
  })
  expect((await mau.process(block('@diagram', 'digraph { a -> b }'))).output).toContain('<svg')
})
