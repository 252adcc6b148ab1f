import { cpSync, existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { install, link, manifestIn, pathWith, REPOSITORY } from '../../scripts/install.js'
import { nodeFor } from './newer-node.js'
import { PACKAGES } from './packages.js'
import { run } from './processes.js'

const isOurs = (name) => PACKAGES.some((ours) => ours.name === name)

const packagesIn = (modules) =>
  readdirSync(modules)
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) =>
      name.startsWith('@') ? readdirSync(join(modules, name)).map((part) => `${name}/${part}`) : name,
    )

/** Copies and not links, so that their peers are the host's. Their dependencies stay the repository's. */
function copyOurPackages(modules) {
  for (const { name, folder, dependencies = {} } of PACKAGES) {
    for (const part of readdirSync(folder).filter((one) => !/^(?:\..*|src|test|node_modules)$/.test(one)))
      cpSync(join(folder, part), join(modules, name, part), { recursive: true })
    for (const dependency of Object.keys(dependencies).filter((one) => !isOurs(one))) {
      const installed = [folder, REPOSITORY].map((place) => join(place, 'node_modules', dependency)).find(existsSync)
      link(installed, join(modules, name, 'node_modules', dependency))
    }
  }
}

function programIn(modules, program) {
  for (const name of Object.keys(manifestIn(join(modules, '..')).dependencies)) {
    const { bin } = manifestIn(join(modules, name))
    const file = typeof bin === 'string' && name.split('/').at(-1) === program ? bin : bin?.[program]
    if (file) return join(modules, name, file)
  }
  throw new Error(`No dependency of ${join(modules, '../package.json')} has a program "${program}".`)
}

/**
 * The host in test/hosts/NAME, installed from its lockfile on first use. It needs no test runner.
 * `runs` is false where the Node that it needs cannot be had.
 */
export async function installedHost(name) {
  const path = `test/hosts/${name}`
  const modules = join(REPOSITORY, path, 'node_modules')
  const range = manifestIn(join(REPOSITORY, path)).engines?.node
  const node = await nodeFor(range)
  if (node) await install(path, node)
  else console.warn(`The tests of ${name} are skipped. Run them on Node ${range}, or install micromamba.`)

  const startedBy =
    (start) =>
    (root, [program, ...args], env) =>
      start(node, [programIn(modules, program), ...args], root, { PATH: pathWith(node), ...env })
  return {
    name,
    node,
    runs: node !== undefined,
    /** The path of a file in one of its packages. */
    pathOf: (file) => join(modules, file),
    /** Gives an app the host's packages, and ours as they are built now. Returns the app's folder. */
    install(root) {
      for (const one of packagesIn(modules)) link(join(modules, one), join(root, 'node_modules', one))
      copyOurPackages(join(root, 'node_modules'))
      return root
    },
    /** Runs one of its programs to the end: `run(root, ['astro', 'build'])`. */
    run: startedBy(run),
    startedBy,
  }
}
