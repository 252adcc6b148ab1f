import type { Rendering } from '../render/rendering.ts'
import { decoded } from '../render/urls.ts'
import { fileSystem, isFile } from '../source/file-system.ts'
import type { Node } from '../tree/nodes.ts'

// TeX and Pandoc read the files that our output names. A document must not reach through them what it cannot read.

const REMOTE = /^(?:https?:|data:|mailto:|#)/i
/** Another scheme, a home folder or a variable: the next tool would make a path of it that we cannot check. */
const EXPANDED = /^(?:[a-z][a-z\d+.-]+:|[~|])|\$/i

/** Warns of a path that leads out of the root, or to a secret. With `ifThere`, only a file that exists counts. */
export function isOutside(written: string, node: Node, out: Rendering, { ifThere = false } = {}): boolean {
  // A plugin or the command has found it, within the same rules.
  if (REMOTE.test(written) || ('local' in node && node.local)) return false
  const paths = new Set([written, decoded(written), decoded(written.replace(/[?#].*/s, ''))].map((path) => path.trim()))
  if (![...paths].some((path) => (!ifThere && EXPANDED.test(path)) || isRefused(path, node, out, ifThere))) return false
  const message = `"${written}" is not a file that this document may read, so it is left out for ${out.target.name === 'tex' ? 'TeX' : 'Pandoc'}.`
  out.warn(node, 'outside-file', message, 'Move it under the root, or add its place to the option "allow".')
  return true
}

/** The next tool may be run beside the document, or in the root. */
function isRefused(path: string, { position }: Node, { settings, files }: Rendering, ifThere: boolean): boolean {
  if (!fileSystem) return !ifThere && /^[/\\]|(?:^|[/\\])\.\.[/\\]/.test(path)
  const { resolve, dirname } = fileSystem.path
  const [beside, fromRoot] = [resolve(settings.root, dirname(position.file), path), resolve(settings.root, path)]
  const isThere = (whole: string) => isFile(whole) && !files?.mayName(whole)
  return isThere(beside) || isThere(fromRoot) || (!ifThere && !files?.mayName(beside) && !files?.mayName(fromRoot))
}
