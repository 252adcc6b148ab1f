import type { Settings } from '../../options/settings.ts'
import { fileSystem } from '../../source/file-system.ts'

/** Python Mau has no such includes, so a project may have given them a meaning of its own. */
const YIELDING = new Set(['source', 'table'])

/** Whether the user renders `<< TYPE` with a template or a component that names it. Then no file is read for it. */
export function isClaimed(ctype: string, { components, skipsFiles, templates, root }: Settings): boolean {
  if (skipsFiles && (ctype === 'mau' || ctype === 'source')) return true
  if (!YIELDING.has(ctype)) return false
  if (components.some(({ type, field }) => type === 'include' && field === ctype)) return true
  const names = [
    ...Object.keys(templates?.custom ?? {}),
    ...(templates?.paths ?? []).flatMap((path) => namesIn(path, root)),
  ]
  return names.some((name) => name.split(/[./\\]/).includes(`ctype__${ctype}`))
}

function namesIn(folder: string, root: string): string[] {
  try {
    return (
      fileSystem?.fs.readdirSync(fileSystem.path.resolve(root, folder), { recursive: true, encoding: 'utf8' }) ?? []
    )
  } catch {
    // A folder that cannot be read is reported when the templates are loaded.
    return []
  }
}
