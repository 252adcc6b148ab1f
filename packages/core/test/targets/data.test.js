import { readFileSync } from 'node:fs'
import { createMau, toData } from '@mau-js/core'
import { expect, test } from 'vitest'
import { parse } from 'yaml'

const TEXT = `${readFileSync(new URL('every-node.mau', import.meta.url))}\nno\n\n1:30\n\n[engine=math]\n----\nx\n y \n----\n\n[own](a)`

test.each([
  ['json', JSON.parse],
  ['yaml', parse],
  ['yaml', (text) => parse(text, { version: '1.1' })],
])('%s is the tree as toData gives it (%#)', async (target, read) => {
  const { output, tree, warnings } = await createMau().process(TEXT, { target })
  expect([read(output), warnings]).toEqual([toData(tree), []])
})
