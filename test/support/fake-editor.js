import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { vi } from 'vitest'
import { folderWith } from './folder.js'

/** A program for Vite to start as the editor. Give its `env` to the server. */
export function fakeEditor() {
  // Under this name it is told the line as well as the file.
  const folder = folderWith({ code: '#!/bin/sh\nfor place; do :; done\necho "$place" >> "$0.log"\n', 'code.log': '' })
  const [program, log] = [join(folder, 'code'), join(folder, 'code.log')]
  chmodSync(program, 0o755)
  return {
    env: { LAUNCH_EDITOR: program },
    /** Alt-clicks, and gives the `file:line` that was opened. */
    async click(locator, root, options) {
      writeFileSync(log, '')
      await locator.click({ modifiers: ['Alt'], ...options })
      const place = await vi.waitUntil(() => readFileSync(log, 'utf8').trim(), 60_000)
      return relative(root, place).replace(/:1$/, '')
    },
  }
}
