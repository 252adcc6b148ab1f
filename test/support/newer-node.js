import { fromCondaForge } from './conda.js'

/** Every host that this satisfies shares one download. */
const USUAL_MAJOR = 24

/** The Node that runs the tests if it is in this range, else conda-forge's, else (without micromamba) nothing. */
export async function nodeFor(range = '>=0') {
  const oldest = /^>=(\d+(?:\.\d+){0,2})$/.exec(range)?.[1]
  if (!oldest) throw new Error(`A host's engines.node must read like ">=22.12.0", not "${range}".`)
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) >= 0) return process.execPath

  const major = Math.max(USUAL_MAJOR, Number.parseInt(oldest, 10))
  return fromCondaForge(`nodejs=${major}`, `node-${major}`, process.platform === 'win32' ? 'node.exe' : 'bin/node')
}
