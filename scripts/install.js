// What only tests and benchmarks need lives in folders with a package.json and a lockfile of their own.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join, relative } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

export const REPOSITORY = fileURLToPath(new URL('..', import.meta.url))

export const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

function textOf(file) {
  try {
    return readFileSync(file, 'utf8')
  } catch (error) {
    if (error.code === 'ENOENT') return ''
    throw error
  }
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return error.code === 'EPERM'
  }
}

/** Test files run side by side, and two may ask for the same folder. */
export async function withLock(folder, work) {
  const lock = join(folder, '.installing')
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' })
      break
    } catch (error) {
      if (error.code !== 'EEXIST') throw error
      const owner = Number(textOf(lock))
      if (owner && !isRunning(owner)) rmSync(lock, { force: true })
      await setTimeout(200)
    }
  }
  try {
    return await work()
  } finally {
    rmSync(lock, { force: true })
  }
}

/** An install at the root removes the links that `share` made, and with them the packages nested in their targets. */
function isWhole(folder) {
  const { packages } = JSON.parse(textOf(join(folder, 'node_modules/.package-lock.json')) || '{}')
  return packages !== undefined && Object.keys(packages).every((path) => existsSync(join(folder, path)))
}

/** A PATH on which `node` is this one. */
export const pathWith = (node) => dirname(node) + delimiter + process.env.PATH

/** Installs a folder, unless that is done. A lockfile that is behind its package.json is updated, or in CI an error. */
export function install(path, node = process.execPath) {
  const folder = join(REPOSITORY, path)
  const stamp = join(folder, 'node_modules/.installed')
  const inputs = () => textOf(join(folder, 'package.json')) + textOf(join(folder, 'package-lock.json'))
  const hash = () => createHash('sha256').update(inputs()).digest('hex')
  return withLock(folder, () => {
    if (textOf(stamp) === hash() && isWhole(folder)) return
    console.error(`Installing ${path}`)
    rmSync(stamp, { force: true })
    const flags = '--prefer-offline --no-audit --no-fund --include=dev --omit-lockfile-registry-resolved'
    // npm leaves out an optional package, such as a native binding, that asks for another Node than its own.
    const env = node === process.execPath ? process.env : { ...process.env, PATH: pathWith(node) }
    const command = `npm ${process.env.CI ? 'ci' : 'install'} ${flags}`
    const { status, stdout, stderr } = spawnSync(command, { cwd: folder, env, shell: true, encoding: 'utf8' })
    if (status !== 0) throw new Error(`"${command}" failed in ${path}:\n${stdout}${stderr}`)
    writeFileSync(stamp, hash())
  })
}

export function link(target, path) {
  mkdirSync(dirname(path), { recursive: true })
  rmSync(path, { force: true })
  symlinkSync(relative(dirname(path), target), path, 'junction')
}

/**
 * Installs folders, and links the dependencies that they name into the root's node_modules, where every test, `tsc`
 * and the built packages find them. A package that the root has already is left as it is.
 */
export async function share(...paths) {
  const shared = join(REPOSITORY, 'node_modules')
  for (const path of paths) {
    await install(path)
    const modules = join(REPOSITORY, path, 'node_modules')
    const programs = existsSync(join(modules, '.bin')) ? readdirSync(join(modules, '.bin')) : []
    for (const name of Object.keys(manifestIn(dirname(modules)).dependencies)) {
      if (existsSync(join(shared, name))) continue
      link(join(modules, name), join(shared, name))
      const { bin = {} } = manifestIn(join(modules, name))
      const own = typeof bin === 'string' ? [name.split('/').at(-1)] : Object.keys(bin)
      for (const file of programs.filter((program) => own.includes(program.replace(/\.(?:cmd|ps1)$/, '')))) {
        rmSync(join(shared, '.bin', file), { force: true })
        cpSync(join(modules, '.bin', file), join(shared, '.bin', file), { verbatimSymlinks: true })
      }
    }
  }
}
