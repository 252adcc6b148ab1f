import { join, relative } from 'node:path'
import { liesIn } from '@mau-js/core/internal/files'
import type { FileRename, WorkspaceEdit } from 'vscode-languageserver'
import { pathTo, realFile, targetOf } from '../workspace/targets.ts'
import type { Workspace } from '../workspace/workspace.ts'
import { type Change, checkedEdit } from './checked-edit.ts'

/** The edits that keep every link and include right when files or folders move. They are made before the move. */
export async function moveFiles(workspace: Workspace, renames: FileRename[]): Promise<WorkspaceEdit | null> {
  const { paths, files, projects } = workspace
  const moves = renames.map(({ oldUri, newUri }) => ({ old: paths.fileOf(oldUri), new: paths.fileOf(newUri) }))
  const along = (from: 'old' | 'new', to: 'old' | 'new') => (file: string) => {
    const move = moves.find((one) => liesIn(one[from], file))
    return move ? join(move[to], relative(move[from], file)) : file
  }
  const [after, before] = [along('old', 'new'), along('new', 'old')]
  const locate = (path: string) => {
    if (before(path) !== path && realFile(before(path))) return path
    const real = realFile(path)
    return real !== undefined && after(real) === real ? real : undefined
  }

  const places: Change['places'] = []
  for (const file of await workspace.documents()) {
    const { root } = await projects.of(file)
    const moved = { file: after(file), root: after(root) === root ? projects.rootOf(after(file)) : after(root), locate }
    for (const path of (await files.syntaxOf(file)).occurrences.filter(({ kind }) => kind === 'path')) {
      const target = targetOf(path, { file, root })
      if (!target) continue
      const wanted = {
        ...target,
        file: after(target.file),
        folder: target.folder && (after(root) === root ? target.folder : after(target.folder)),
      }
      const found = targetOf(path, moved)
      // One that was found beside its document stays so, though the root may lead there too.
      if (found?.file !== wanted.file || found.folder !== wanted.folder)
        places.push([{ ...path, file }, pathTo(wanted, path, moved)])
    }
  }
  // A link without a text shows its path.
  const names = places.flatMap(([{ name }, wanted]) => [name, wanted])
  const edit = await checkedEdit(workspace, { places, names, after, before })
  return places.length > 0 ? edit : null
}
