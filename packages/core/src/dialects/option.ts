import picomatch from 'picomatch'
import type { Dialect } from '../options/options.ts'
import type { Settings } from '../options/settings.ts'
import { fileSystem, realPath } from '../source/file-system.ts'

interface Rule {
  matches(path: string): boolean
  dialect: Dialect
  /** The length of the path before the first wildcard. */
  precision: number
}

const compiled = new WeakMap<object, Rule[]>()

/** The version of Mau that the option `dialect` gives a file. The most precise glob wins, and then the later one. */
export function dialectOf({ name }: { name: string }, { dialect = 5, root }: Settings): Dialect {
  if (typeof dialect === 'number') return dialect
  const paths = pathsFromRoot(name, root)
  return rulesOf(dialect).findLast(({ matches }) => paths.some((path) => matches(path)))?.dialect ?? 5
}

function rulesOf(globs: Record<string, Dialect>): Rule[] {
  const rules =
    compiled.get(globs) ??
    Object.entries(globs)
      .filter(([glob]) => glob !== '')
      .map(([glob, dialect]): Rule => {
        const matches = picomatch(glob, { dot: true, windows: false })
        return { matches, dialect, precision: picomatch.scan(glob).base.length }
      })
      .sort((a, b) => a.precision - b.precision)
  compiled.set(globs, rules)
  return rules
}

/** Included files go by their real paths, which lie elsewhere when the root is a link. */
function pathsFromRoot(file: string, root: string): string[] {
  if (!fileSystem) return [file.replace(/^\.?\//, '')]
  const { path } = fileSystem
  const absolute = path.resolve(root, file)
  return [root, realPath(root) ?? root].map((folder) => path.relative(folder, absolute).replaceAll(path.sep, '/'))
}
