import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY, withLock } from '../../scripts/install.js'
import { run } from './processes.js'

/** Every host that this satisfies shares one download. */
const USUAL_MAJOR = 24

/** The Node that runs the tests if it is in this range, else conda-forge's, else (without micromamba) nothing. */
export async function nodeFor(range = '>=0') {
  const oldest = /^>=(\d+(?:\.\d+){0,2})$/.exec(range)?.[1]
  if (!oldest) throw new Error(`A host's engines.node must read like ">=22.12.0", not "${range}".`)
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) >= 0) return process.execPath

  const major = Math.max(USUAL_MAJOR, Number.parseInt(oldest, 10))
  const folder = join(REPOSITORY, `node_modules/.cache/node-${major}`)
  const node = join(folder, process.platform === 'win32' ? 'node.exe' : 'bin/node')
  return withLock(join(REPOSITORY, 'node_modules'), async () => {
    if (existsSync(node)) return node
    const channel = ['--override-channels', '-c', 'conda-forge']
    try {
      await run('micromamba', ['create', '-yq', '-p', folder, ...channel, `nodejs=${major}`])
      return node
    } catch (error) {
      if (error.code !== 'ENOENT') throw error
    }
  })
}
