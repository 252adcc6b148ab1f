import { onTestFinished } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { startEditor } from './editor.js'

/** An editor on a project of its own, for one test. */
export async function editorWith(files, options, capabilities) {
  const root = folderWith({ 'package.json': '{}', ...files })
  const editor = await startEditor(root, options, undefined, capabilities)
  onTestFinished(editor.stop)
  return Object.assign(editor, { root })
}
