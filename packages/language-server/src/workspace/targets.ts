import { basename, dirname, join, relative, resolve } from 'node:path'
import { withSlashes } from '@mau-js/compiler/internal/host'
import { isFile, liesIn, realPath } from '@mau-js/core/internal/files'
import type { Occurrence } from '@mau-js/core/internal/syntax'
import { decoded } from '@mau-js/core/internal/tree'
import { aliased } from './aliases.ts'

export type Path = Pick<Occurrence, 'name' | 'via'>

/** Where a document lies, and which files there are. A move asks about the disk as it will be. */
export interface Origin {
  file: string
  root: string
  locate?(path: string): string | undefined
}

/** The file that a path leads to. The path is `prefix`, the way from `folder` to the file, and `suffix`. */
export interface Target {
  file: string
  /** None for that of the document. */
  folder: string | undefined
  prefix: string
  suffix: string
}

/** Where hosts keep the files that they serve at `/`. */
export const PUBLIC_FOLDERS = ['public', 'static']

export const isUrl = ({ via }: Path): boolean => via === 'link' || via === 'image'
export const realFile = (path: string): string | undefined => (isFile(path) ? realPath(path) : undefined)

/** It looks where the build does, in the same order. */
export function targetOf(path: Path, { file, root, locate = realFile }: Origin): Target | undefined {
  const { name, via } = path
  const bare = isUrl(path) ? name.replace(/[?#].*/s, '') : name
  const isServed = isUrl(path) && name.startsWith('/') && !bare.endsWith('.mau')
  const folders = isServed ? [...PUBLIC_FOLDERS.map((one) => join(root, one)), root] : [dirname(file), root]
  const prefix = /^\.?\//.exec(name)?.[0] ?? (name.startsWith('../') ? './' : '')
  const at = (candidate: string, how: Omit<Target, 'file'>) => {
    const found = locate(candidate)
    return found === undefined ? undefined : { ...how, file: found }
  }

  // The name of an image may itself hold a "#" or a "?".
  const spellings = new Set(isUrl(path) ? [via === 'image' ? name : bare, bare, decoded(bare)] : [name])
  for (const spelling of spellings) {
    const suffix = spelling === name ? '' : name.slice(bare.length)
    for (const [index, folder] of folders.entries()) {
      const candidate = isUrl(path) || index > 0 ? join(folder, spelling) : resolve(folder, spelling)
      const target = at(candidate, {
        folder: prefix === '/' ? (isServed ? folder : root) : index ? root : undefined,
        prefix,
        suffix,
      })
      if (target) return target
    }
  }
  for (const candidate of isUrl(path) && prefix === '' ? aliased(decoded(bare), file) : []) {
    const parts = decoded(bare).split('/')
    let folder = candidate
    for (; parts.length > 1 && parts.at(-1) === basename(folder); parts.pop()) folder = dirname(folder)
    const target = at(candidate, { folder, prefix: `${parts.join('/')}/`, suffix: name.slice(bare.length) })
    if (target) return target
  }
  return undefined
}

/** A path from the origin to the target, in the author's own manner if that leads there, else a relative one. */
export function pathTo(target: Target, like: Path, origin: Origin): string {
  const bare = like.name.slice(0, like.name.length - target.suffix.length)
  const spelled = (folder: string, prefix: string) => {
    const way = withSlashes(relative(folder, target.file))
    const escaped =
      bare === decoded(bare)
        ? way.replace(/[%#?]/g, encodeURIComponent)
        : encodeURI(way).replace(/[#?]/g, encodeURIComponent)
    // A first segment with a colon would be a scheme.
    const start = way.startsWith('../') ? '' : prefix || (/^[^/]*:/.test(way) ? './' : '')
    return start + (isUrl(like) ? escaped : way) + target.suffix
  }
  const { folder = dirname(origin.file), prefix } = target
  const own = !target.folder || liesIn(folder, target.file) ? spelled(folder, prefix) : ''
  return targetOf({ ...like, name: own }, origin)?.file === target.file ? own : spelled(dirname(origin.file), './')
}
