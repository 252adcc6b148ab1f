import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY, withLock } from '../../scripts/install.js'
import { run } from './processes.js'

/** The path of a program of conda-forge's, such as `nodejs=24`, which is fetched once. Without micromamba, nothing. */
export function fromCondaForge(wanted, folderName, program) {
  const folder = join(REPOSITORY, 'node_modules/.cache', folderName)
  const path = join(folder, program)
  return withLock(join(REPOSITORY, 'node_modules'), async () => {
    if (existsSync(path)) return path
    const channel = ['--override-channels', '-c', 'conda-forge']
    try {
      await run('micromamba', ['create', '-yq', '-p', folder, ...channel, wanted])
      return path
    } catch (error) {
      if (error.code !== 'ENOENT') throw error
    }
  })
}
