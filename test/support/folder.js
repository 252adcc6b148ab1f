import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll } from 'vitest'

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url))

// Inside the repository, so that an app made there finds our packages and the frameworks.
const SCRATCH = join(REPOSITORY, 'test/.scratch')
const made = []

afterAll(() => {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
})

/** A new folder that holds these files, given as `{ path: text or bytes }`. It goes when the test file ends. */
export function folderWith(files = {}, parent = SCRATCH) {
  mkdirSync(parent, { recursive: true })
  const folder = realpathSync(mkdtempSync(join(parent, 'app-')))
  made.push(folder)
  writeFiles(folder, files)
  return folder
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
}
