import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../../../test/support/folder.js'
import { run } from '../../../test/support/processes.js'

const CHAPTER = '= A header\n\nSome *prose*, with `code` and a [link](https://example.com, link).\n\n* One\n* Two\n\n'

test.for([
  ['* a\n', 9_600_000, 'html'],
  ['*a*', 9_600_000, 'html'],
  [CHAPTER, 5_000_000, 'json'],
  [CHAPTER, 5_000_000, 'yaml'],
])(
  '%j up to %i bytes to %s stops with an error in a heap of 512 MB',
  { tags: 'heavy' },
  async ([piece, size, target]) => {
    const script = `import { createMau } from '@mau-js/core'
    const text = ${JSON.stringify(piece)}.repeat(${Math.floor(size / piece.length)})
    await createMau().process(text, { target: '${target}' }).catch(({ code }) => console.log(code))`
    const { stdout } = await run(
      process.execPath,
      ['--max-old-space-size=512', '--input-type=module', '-e', script],
      REPOSITORY,
    )
    expect(stdout).toBe('limit-exceeded\n')
  },
)

test('the limit can be lowered, and is named', async () => {
  const text = CHAPTER.repeat(2000)
  await expect(createMau({ limits: { memory: 1 } }).process(text)).rejects.toThrow(
    'goes past the limit of 1 MB of memory',
  )
  expect((await createMau().process(text)).toc).toHaveLength(2000)
})
