import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { rewriteFile } from '@mau-js/compiler'
import type { SourceFile } from '@mau-js/core/internal/write'
import { fileError } from '../file-error.ts'
import type { Flags } from '../flags.ts'
import type { Input } from '../inputs.ts'
import type { Messages } from '../messages.ts'
import { pagesImportedBy } from './site/hints.ts'
import type { SiteImport } from './site-import.ts'

export interface Moved {
  removed: number
  /** Why each source is still there that has a new file. */
  kept: Map<string, string>
}

/** Removes each source that nothing needs any longer, and that git can give back. */
export function removeSources(
  run: SiteImport,
  inputs: readonly Input[],
  { encoding }: Flags,
  messages: Messages,
): Moved {
  const imported = [...run.needs.keys()]
  const inGit = new Set(
    [...new Set(inputs.map(({ folder }) => folder))].flatMap((folder) => unchangedInGit(imported, folder)),
  )
  const ofCode = new Set(run.site ? pagesImportedBy(run.site) : [])
  const kept = new Map<string, string>()
  for (const file of imported) {
    const reason =
      (run.differing.has(file) && 'did not pass the check') ||
      run.needs.get(file)?.loss ||
      (run.unpublished.has(file) && 'no page in the old build') ||
      (run.hidden.has(file) && 'its new file is no page, since its name starts with "_"') ||
      (!inGit.has(file) && 'not committed to git as it is') ||
      (run.files.shown.has(file) && 'shown as code by a page') ||
      (ofCode.has(file) && "imported by the site's code")
    if (reason) kept.set(file, reason)
  }
  // A map's iterator also comes to the entries that are added on the way.
  for (const file of kept.keys()) {
    for (const part of run.files.includes.get(file) ?? [])
      if (run.needs.has(part) && !kept.has(part)) kept.set(part, 'included by a source that is kept')
  }
  for (const file of imported.filter((each) => !kept.has(each))) {
    try {
      removeSource(run.sources.get(file) as SourceFile, encoding)
    } catch (error) {
      messages.failure(error)
      kept.set(file, 'could not be removed')
    }
  }
  return { removed: imported.length - kept.size, kept }
}

/** Those of the files that the last commit has as they are now. None, where there is no git or no commit. */
function unchangedInGit(files: readonly string[], folder: string): string[] {
  const git = (args: string[], input = '') =>
    execFileSync('git', args, { cwd: folder, input, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 30 })
  try {
    const committed = new Map<string, string | undefined>()
    for (const entry of git(['ls-tree', '-r', '-z', 'HEAD']).split('\0')) {
      const [, hash, path] = /^100\d+ blob (\w+)\t(.+)$/.exec(entry) ?? []
      if (path) committed.set(join(folder, path), hash)
    }
    // `git status` would pass over a file that is marked as unchanged.
    const known = files.filter((file) => committed.has(file))
    const hashes = git(['hash-object', '--stdin-paths'], known.map((file) => `${file}\n`).join('')).split('\n')
    return known.filter((file, index) => hashes[index] === committed.get(file))
  } catch {
    return []
  }
}

/** Throws for a file that is read-only, that has changed since it was read, or whose encoding was a guess. */
function removeSource({ name, text }: SourceFile, encoding: string | undefined): void {
  rewriteFile(name, { from: text, to: text, encoding, dryRun: true })
  try {
    rmSync(name)
  } catch (error) {
    throw fileError('write', name, error)
  }
}
