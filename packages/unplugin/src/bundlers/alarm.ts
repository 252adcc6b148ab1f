import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ExpectedFiles } from './expected-files.ts'

/** Rollup and Rolldown cannot be told to build again. So they watch a file, which changes when an expected one appears. */
export class Alarm {
  readonly #folder = mkdtempSync(join(tmpdir(), 'mau-'))
  readonly file = join(this.#folder, 'changed')
  readonly expected = new ExpectedFiles((path) => writeFileSync(this.file, path))

  constructor() {
    writeFileSync(this.file, '')
  }

  close(): void {
    this.expected.close()
    rmSync(this.#folder, { recursive: true, force: true })
  }
}
