import {
  CodeActionKind,
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type Position,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { complete } from './completion/complete.ts'
import { codeActions } from './features/code-actions.ts'
import { Diagnostics } from './features/diagnostics.ts'
import { hover } from './features/hover.ts'
import { moveFiles } from './features/move-files.ts'
import { definition, documentLinks, references } from './features/navigation.ts'
import { foldingRanges, outline, workspaceSymbols } from './features/outline.ts'
import { preview } from './features/preview.ts'
import { prepareRename, rename } from './features/rename.ts'
import { Workspace } from './workspace/workspace.ts'

const ANY_FILE = { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] }

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll] },
  completionProvider: { triggerCharacters: [...'{[(@*#:/,=<'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentLinkProvider: {},
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    fileOperations: { willRename: ANY_FILE },
  },
}

export function serve(connection: Connection): void {
  const documents = new TextDocuments(TextDocument)
  const workspace = new Workspace(documents)
  const diagnostics = new Diagnostics(workspace, connection)
  let client: InitializeParams['capabilities'] = {}

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    client = capabilities
    if (initializationOptions?.trusted === false) workspace.projects.distrust()
    workspace.paths.setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []))
    return { capabilities: CAPABILITIES, serverInfo: { name: 'mau' } }
  })
  connection.onInitialized(() => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // A document may depend on a file of any kind.
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
    }
    if (!client.workspace?.workspaceFolders) return
    connection.workspace.onDidChangeWorkspaceFolders(async () => {
      const folders = await connection.workspace.getWorkspaceFolders()
      workspace.paths.setFolders(folders?.map(({ uri }) => uri) ?? [])
      diagnostics.checkAll()
    })
  })

  documents.onDidOpen(({ document }) => workspace.opened(document.uri))
  documents.onDidChangeContent(({ document }) => diagnostics.edited(workspace.paths.fileOf(document.uri)))
  documents.onDidClose(({ document }) => diagnostics.closed(workspace.closed(document.uri)))
  documents.onDidSave(() => diagnostics.checkAll())
  connection.onDidChangeWatchedFiles(({ changes }) => {
    diagnostics.changedOnDisk(changes.map(({ uri }) => workspace.paths.fileOf(uri)))
  })

  type Named = { textDocument: { uri: string } }
  const fileOf = ({ textDocument }: Named) => workspace.paths.fileOf(textDocument.uri)
  const cursorOf = (params: Named & { position: Position }) => ({ file: fileOf(params), position: params.position })
  const snippets = () => client.textDocument?.completion?.completionItem?.snippetSupport === true

  connection.onCodeAction(async (params) =>
    codeActions(workspace, fileOf(params), await diagnostics.of(fileOf(params)), params),
  )
  connection.onCompletion((params) => complete(workspace, cursorOf(params), snippets()))
  connection.onHover((params) => hover(workspace, cursorOf(params)))
  connection.onDefinition((params) => definition(workspace, cursorOf(params)))
  connection.onReferences((params) => references(workspace, cursorOf(params), params.context.includeDeclaration))
  connection.onDocumentLinks((params) => documentLinks(workspace, fileOf(params)))
  connection.onPrepareRename((params) => prepareRename(workspace, cursorOf(params)))
  connection.onRenameRequest((params) => rename(workspace, cursorOf(params), params.newName))
  connection.workspace.onWillRenameFiles(({ files }) => moveFiles(workspace, files))
  connection.onDocumentSymbol((params) => outline(workspace, fileOf(params)))
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query))
  connection.onFoldingRanges((params) => foldingRanges(workspace, fileOf(params)))
  connection.onRequest('mau/preview', (params: Named) => preview(workspace, fileOf(params)))

  documents.listen(connection)
  connection.listen()
}
