import { existsSync } from 'node:fs'
import { dirname, join, parse } from 'node:path'
import {
  type DataTransfer,
  type DataTransferFile,
  DocumentDropEdit,
  type DocumentDropEditProvider,
  DocumentDropOrPasteEditKind,
  DocumentPasteEdit,
  type DocumentPasteEditProvider,
  type Position,
  SnippetString,
  type TextDocument,
  Uri,
  WorkspaceEdit,
  workspace,
} from 'vscode'
import { isPicture, referencesTo } from './reference.ts'

const KIND = DocumentDropOrPasteEditKind.Empty.append('mau', 'reference')
const TITLE = 'Insert Mau Image or Link'
const TYPES = ['text/uri-list', 'files', 'image/*']

export const PASTE = { providedPasteEditKinds: [KIND], pasteMimeTypes: TYPES }
export const DROP = { providedDropEditKinds: [KIND], dropMimeTypes: TYPES }

/** Writes the include for a picture, and the link for a page or any other file of the workspace. */
export const references: DocumentPasteEditProvider & DocumentDropEditProvider = {
  async provideDocumentPasteEdits(document, [range], transfer) {
    const made = range && (await editFor(document, range.start, transfer))
    return made && [Object.assign(new DocumentPasteEdit(made.snippet, TITLE, KIND), { additionalEdit: made.copies })]
  },
  async provideDocumentDropEdits(document, position, transfer) {
    const made = await editFor(document, position, transfer)
    const fields = { title: TITLE, kind: KIND, additionalEdit: made?.copies }
    return made && Object.assign(new DocumentDropEdit(made.snippet), fields)
  },
}

async function editFor(document: TextDocument, at: Position, transfer: DataTransfer) {
  // A path needs a folder to start from.
  if (document.isUntitled) return undefined
  const from = document.uri.fsPath
  const copies = new WorkspaceEdit()
  const files = await workspaceFilesIn(transfer, document)
  // A screenshot, or a picture from elsewhere, is saved beside the document.
  for (const picture of files.length > 0 ? [] : picturesIn(transfer)) {
    const path = freePath(join(dirname(from), picture.name), files)
    copies.createFile(Uri.file(path), { contents: picture })
    files.push(path)
  }
  if (files.length === 0) return undefined
  const above = at.line > 0 ? document.lineAt(at.line - 1).text : ''
  return { snippet: new SnippetString(referencesTo(files, from, { above, line: document.lineAt(at).text })), copies }
}

async function workspaceFilesIn(transfer: DataTransfer, document: TextDocument): Promise<string[]> {
  const list = (await transfer.get('text/uri-list')?.asString()) ?? ''
  const uris = list.split(/\r?\n/).flatMap((line) => (/^(?:file|vscode-remote):/.test(line) ? [Uri.parse(line)] : []))
  const isNear = (path: string) =>
    workspace.getWorkspaceFolder(Uri.file(path)) !== undefined || dirname(path) === dirname(document.uri.fsPath)
  return uris.map((uri) => Uri.file(uri.path).fsPath).filter((path) => isNear(path) && existsSync(path))
}

function picturesIn(transfer: DataTransfer): DataTransferFile[] {
  return [...transfer].flatMap(([, item]) => item.asFile() ?? []).filter(({ name }) => isPicture(name))
}

function freePath(wanted: string, taken: string[]): string {
  const { dir, name, ext } = parse(wanted)
  let path = wanted
  for (let number = 2; existsSync(path) || taken.includes(path); number++) path = join(dir, `${name}-${number}${ext}`)
  return path
}
