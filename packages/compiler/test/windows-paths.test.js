import { expect, test, vi } from 'vitest'
import { BY_PATH } from '../src/host.ts'
import { relativeSpecifier, requestOf } from '../src/request.ts'

// Node's own rules for Windows, on whichever system this runs.
vi.mock('node:path', async (original) => (await original()).win32)

test("an id with a bundler's forward slashes names the same file as the system's path", () => {
  const files = ['C:/site/posts/a.mau?meta', 'C:\\site\\posts\\a.mau', 'C:/site/posts/a.mau.live-1.tsx'].map(
    (id) => requestOf(id).file,
  )
  expect(files).toEqual(Array(3).fill('C:\\site\\posts\\a.mau'))
})

test('what a module imports is written with forward slashes, across drives too', () => {
  const from = 'C:\\site\\posts\\a.mau'
  expect([
    relativeSpecifier('C:\\site\\images\\b.png', from),
    relativeSpecifier('D:\\shared\\Key.tsx', from),
    BY_PATH.live(from, 2, 'vue'),
  ]).toEqual(['./../images/b.png', 'D:/shared/Key.tsx', 'C:/site/posts/a.mau.live-2.vue'])
})
