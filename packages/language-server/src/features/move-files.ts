import { dirname, join, relative, resolve } from 'node:path'
import { urlOfPath, withSlashes } from '@mau-js/compiler/internal/host'
import { liesIn, realPath } from '@mau-js/core/internal/files'
import { decoded } from '@mau-js/core/internal/tree'
import type { FileRename, WorkspaceEdit } from 'vscode-languageserver'
import type { Located, Workspace } from '../workspace/workspace.ts'
import { editOf } from './rename.ts'

/** The edits that keep every link and include right when files or folders move. They are made before the move. */
export async function moveFiles(workspace: Workspace, renames: FileRename[]): Promise<WorkspaceEdit | null> {
  const { paths, files, projects } = workspace
  const moves = renames.map(({ oldUri, newUri }) => ({ from: paths.fileOf(oldUri), to: paths.fileOf(newUri) }))
  const after = (file: string) => {
    const move = moves.find(({ from }) => liesIn(from, file))
    return move ? join(move.to, relative(move.from, file)) : file
  }

  const edits: (Located & { text: string })[] = []
  for (const file of await workspace.documents()) {
    const { root } = (await projects.of(file)).context.config
    for (const path of (await files.syntaxOf(file)).occurrences.filter(({ kind }) => kind === 'path')) {
      const target = await files.find(path.name, file)
      if (target === undefined || (after(target) === target && after(file) === file)) continue
      const isBeside = [path.name, decoded(path.name)].some((one) => realPath(resolve(dirname(file), one)) === target)
      const way = relative(isBeside ? dirname(after(file)) : after(root), after(target))
      const text = spelledLike(path, way)
      if (text !== path.name) edits.push({ ...path, file, text })
    }
  }
  return edits.length > 0 ? editOf(workspace, edits) : null
}

/** With the author's own `./` or `/`, and escapes. */
function spelledLike({ name, quoted, via }: Omit<Located, 'file'>, way: string): string {
  const isUrl = via === 'link' && (name !== decoded(name) || /[#?%]/.test(way))
  const path = isUrl ? urlOfPath(way) : withSlashes(way)
  const start = path.startsWith('../') ? '' : (/^\.?\//.exec(name)?.[0] ?? (name.startsWith('../') ? './' : ''))
  return start + (quoted ? path.replaceAll('"', '\\"') : path.replaceAll(',', '\\,'))
}
