// Vitest runs this once, before any test.
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { run } from '../support/processes.js'

const FOLDER = fileURLToPath(new URL('../../node_modules/.cache/node-24', import.meta.url))
const FROM_CONDA = `${FOLDER}/bin/node`

/** The newest Astro needs Node 22.12. This is the Node that runs the tests, else conda-forge's, else nothing. */
async function newerNode() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major > 22 || (major === 22 && minor >= 12)) return process.execPath
  if (existsSync(FROM_CONDA)) return FROM_CONDA
  try {
    await run('micromamba', ['create', '-yq', '-p', FOLDER, '--override-channels', '-c', 'conda-forge', 'nodejs=24'])
    return FROM_CONDA
  } catch (error) {
    const why = error.code === 'ENOENT' ? 'Run them on Node 22.12 or later, or install micromamba.' : error.message
    console.warn(`The tests of the newest Astro are skipped. ${why}`)
  }
}

export default async function provideNewerNode(project) {
  project.provide('newerNode', await newerNode())
}
