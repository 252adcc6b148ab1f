import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { inject } from 'vitest'
import { startCommand } from '../support/commands.js'
import { REPOSITORY } from '../support/folder.js'
import { run } from '../support/processes.js'

const NEWEST = join(REPOSITORY, 'test/astro/newest/node_modules')
// Without a lock, the server never moves itself to the background.
const DEV = ['dev', '--host', '127.0.0.1', '--port', '0', '--ignore-lock']

function programIn(modules, name) {
  return join(modules, name, JSON.parse(readFileSync(join(modules, name, 'package.json'), 'utf8')).bin[name])
}

function version(name, node, modules, install = () => {}) {
  const astro = programIn(modules, 'astro')
  return {
    name,
    runs: node !== undefined,
    install,
    build: (root, ...flags) => run(node, [astro, 'build', ...flags], root),
    dev: (root, ...flags) =>
      startCommand(node, [astro, ...DEV, ...flags], root, { ASTRO_DISABLE_UPDATE_CHECK: 'true' }),
  }
}

/** Gives a site the newest Astro's packages. It finds the others in the repository, as any app there does. */
function linkNewest(root) {
  const names = readdirSync(NEWEST)
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) => (name.startsWith('@') ? readdirSync(join(NEWEST, name)).map((part) => join(name, part)) : name))
  for (const name of names) {
    const link = join(root, 'node_modules', name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(join(NEWEST, name), link, 'junction')
  }
}

export const ASTRO_5 = version('Astro 5', process.execPath, join(REPOSITORY, 'node_modules'))
export const NEWEST_ASTRO = version('the newest Astro', inject('newerNode'), NEWEST, linkNewest)
export const VERSIONS = [ASTRO_5, NEWEST_ASTRO].filter(({ runs }) => runs)
