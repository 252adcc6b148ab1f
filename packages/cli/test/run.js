import { spawn, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const BIN = fileURLToPath(new URL('../bin/mau.js', import.meta.url))

export function mau(cwd, args, input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd, input, encoding: 'utf8' })
  return { status, stdout, stderr }
}

/** A command that goes on until the test ends. `stderr` grows as it speaks. */
export function startMau(cwd, args) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd })
  const running = { stderr: '' }
  child.stderr.on('data', (text) => {
    running.stderr += text
  })
  onTestFinished(() => child.kill())
  return running
}

export const read = (folder, path) => readFileSync(join(folder, path), 'utf8')

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort()
}
