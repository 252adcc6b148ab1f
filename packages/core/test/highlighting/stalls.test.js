import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { block } from '../../../../test/support/rendered.js'

test('a Go struct on one line is highlighted, though its pattern is exponential', async () => {
  const struct = 'type T struct { SomeLongFieldName map[string]AnotherLongTypeName `json:"x"` }'
  const { output, warnings } = await createMau().process(block('@source, go', struct))
  expect(output).toContain('<span class="k">struct</span>')
  expect(warnings).toEqual([])
})

test('a block on which its grammar gets stuck is plain, and the others are highlighted', async () => {
  const stuck = `a[x${'\\2192'.repeat(40)}] | b {}`
  const text = `${block('@source, css', stuck)}\n\n${block('@source, css', 'p {}')}`
  const { output, warnings } = await createMau().process(text)
  expect(output).toContain(`<span class="line">${stuck}</span>`)
  expect(output).toContain('<span class="nt">p</span>')
  expect(warnings.map(({ code, line }) => [code, line])).toEqual([['slow-highlighting', 1]])
})

test('under safe, a diagram that would take minutes is an error, and the next is drawn', async () => {
  const nodes = `{ ${Array.from({ length: 150 }, (_, index) => `n${index}`).join(' ')} }`
  const mau = createMau({ safe: true })
  await expect(mau.process(block('@diagram', `digraph { ${nodes} -> ${nodes} }`))).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: 'While the option "safe" is on, a diagram may take 10 seconds to lay out.',
  })
  expect((await mau.process(block('@diagram', 'digraph { a -> b }'))).output).toContain('<svg')
})
