import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { loadEnvironment } from '../src/environment.ts'

test("Python Mau's -e and -v go to their namespaces", () => {
  const file = join(folderWith({ 'data.yaml': 'v: 7.40' }), 'data.yaml')
  const { variables } = loadEnvironment({ files: [file, `k=${file}`], values: ['a.b=x=y'], valuesNamespace: 'own' })
  expect(variables).toEqual({ mau: { envfiles: { data: { v: '7.40' }, k: { v: '7.40' } }, own: { a: { b: 'x=y' } } } })
  expect(() => loadEnvironment({ values: ['a'] })).toThrow('A variable is given as NAME=VALUE, not as "a".')
})
