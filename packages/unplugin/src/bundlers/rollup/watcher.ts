import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { CompileResult, Project } from '@mau-js/compiler/internal/host'
import { ExpectedFiles } from '../expected-files.ts'
import type { Context } from './context.ts'

/** Rollup and Rolldown cannot be told to build again. So they watch a file, which changes when an expected one appears. */
export class BuildWatcher {
  #trigger: { folder: string; file: string; expected: ExpectedFiles } | undefined

  watch(context: Context, { dependencies, missing, folders, usesIndex }: CompileResult, { indexed }: Project): void {
    if (!context.meta.watchMode) return
    this.#trigger ??= createTrigger()
    const { file, expected } = this.#trigger
    for (const path of [file, ...dependencies]) context.addWatchFile(path)
    for (const path of usesIndex ? [...indexed.files, ...indexed.subfolders] : []) context.addWatchFile(path)
    for (const path of missing) expected.add(path)
    for (const folder of folders) {
      if (existsSync(folder)) context.addWatchFile(folder)
      else expected.add(folder)
      expected.addSubfoldersOf(folder)
    }
  }

  close(): void {
    this.#trigger?.expected.close()
    if (this.#trigger) rmSync(this.#trigger.folder, { recursive: true, force: true })
    this.#trigger = undefined
  }
}

function createTrigger() {
  const folder = mkdtempSync(join(tmpdir(), 'mau-'))
  const file = join(folder, 'changed')
  writeFileSync(file, '')
  return { folder, file, expected: new ExpectedFiles((path) => writeFileSync(file, path)) }
}
