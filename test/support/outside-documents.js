import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe } from 'vitest'
import { REPOSITORY } from './folder.js'

// Documents by other authors are not part of this repository. MAU_DOCUMENTS names a folder that holds them.
const FOLDER = process.env.MAU_DOCUMENTS && resolve(REPOSITORY, process.env.MAU_DOCUMENTS)

/** Like `describe`, for tests that read one of those folders. They are reported as skipped where it is absent. */
export function describeOutside(name, path, define) {
  const folder = FOLDER && join(FOLDER, path)
  if (folder && existsSync(folder)) describe(name, { tags: 'heavy' }, () => define(folder))
  else describe(name, (test) => test.skip(`skipped: MAU_DOCUMENTS holds no ${path}`))
}
