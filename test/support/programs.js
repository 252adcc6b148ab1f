import { spawnSync } from 'node:child_process'
import { describe } from 'vitest'

/** Like `describe`, for tests that run other programs. Where one is missing they are skipped, and that is said. */
export function describeWith(programs, name, define) {
  const missing = programs.filter((program) => spawnSync(program, ['-v'], { input: '' }).error)
  if (missing.length === 0) return describe(name, { tags: 'heavy' }, define)
  const title = `${name} (skipped: ${missing.join(' and ')} is not installed)`
  process.stderr.write(`${title}\n`)
  describe.skip(title, { tags: 'heavy' }, define)
}

/** What a program prints. It throws, with all that it printed, if the program fails. */
export function outputOf(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1e8, ...options })
  if (status !== 0) throw new Error(`${program} failed:\n${stdout.slice(-2000)}${stderr}`)
  return stdout
}
