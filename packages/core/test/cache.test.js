import { ResultCache } from '@mau-js/core/internal/pipeline'
import fc from 'fast-check'
import { expect, test } from 'vitest'

/** Keeps bytes, as a file does. */
function storeOfBytes() {
  const entries = new Map()
  return { get: (key) => entries.get(key)?.toString(), set: (key, result) => entries.set(key, Buffer.from(result)) }
}

test('any plain data comes back from the store as it was made', async () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('', '12', '\n', '\ud83d', '\ude00'))
  const data = fc.oneof(fc.jsonValue(), fc.array(text), fc.dictionary(text, fc.array(text)))
  await fc.assert(
    fc.asyncProperty(data, async (value) => {
      const store = storeOfBytes()
      const remembered = async () => JSON.stringify(await new ResultCache(store).remember('key', () => value))
      expect([await remembered(), await remembered()]).toEqual([JSON.stringify(value), JSON.stringify(value)])
    }),
    { seed: 1, numRuns: 500 },
  )
})
