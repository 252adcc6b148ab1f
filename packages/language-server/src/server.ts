import {
  type CodeActionParams,
  type Connection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type Position,
  ResponseError,
  TextDocuments,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { APPLY_EDIT, capabilitiesFor, supportOf } from './capabilities.ts'
import { complete } from './completion/complete.ts'
import { codeActions } from './features/code-actions.ts'
import { Diagnostics } from './features/diagnostics.ts'
import { hover } from './features/hover.ts'
import { moveFiles } from './features/move-files.ts'
import { definition, documentLinks, references } from './features/navigation.ts'
import { foldingRanges, headersIn, outline, workspaceSymbols } from './features/outline.ts'
import { preview } from './features/preview.ts'
import { prepareRename, rename } from './features/rename.ts'
import { Workspace } from './workspace/workspace.ts'

type Named = { textDocument: { uri: string } }

export function serve(connection: Connection): void {
  const documents = new TextDocuments(TextDocument)
  const workspace = new Workspace(documents)
  let support = supportOf({})
  /** What every request is answered with, before `initialize` and after `shutdown`. */
  let closed: ResponseError | undefined = new ResponseError(ErrorCodes.ServerNotInitialized, 'Send "initialize" first.')

  const diagnostics = new Diagnostics(workspace, connection.console, (uri, all) => {
    const shown = support.relatedInformation ? all : all.map(({ relatedInformation: _, ...rest }) => rest)
    if (!closed) connection.sendDiagnostics({ uri, diagnostics: shown })
  })
  const open =
    <Params, Result>(handler: (params: Params) => Result) =>
    (params: Params): Result => {
      if (closed) throw closed
      return handler(params)
    }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    if (closed?.code === ErrorCodes.InvalidRequest) throw closed
    closed = undefined
    support = supportOf(capabilities ?? {})
    if (initializationOptions?.trusted === false) workspace.projects.distrust()
    workspace.paths.setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []))
    return { capabilities: capabilitiesFor(support), serverInfo: { name: 'mau' } }
  })
  connection.onInitialized(() => {
    // A document may depend on a file of any kind.
    if (support.watchers)
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
    if (!support.folders) return
    connection.workspace.onDidChangeWorkspaceFolders(async () => {
      const folders = await connection.workspace.getWorkspaceFolders()
      workspace.paths.setFolders(folders?.map(({ uri }) => uri) ?? [])
      diagnostics.checkAll()
    })
  })
  connection.onShutdown(
    open(() => {
      closed = new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.')
    }),
  )

  documents.onDidOpen(({ document }) => workspace.opened(document.uri))
  documents.onDidChangeContent(({ document }) => diagnostics.edited(workspace.paths.fileOf(document.uri), true))
  documents.onDidClose(({ document }) => diagnostics.closed(workspace.closed(document.uri)))
  documents.onDidSave(() => diagnostics.checkAll())
  connection.onDidChangeWatchedFiles(({ changes }) => {
    diagnostics.changedOnDisk(changes.map(({ uri }) => workspace.paths.fileOf(uri)))
  })

  const fileOf = ({ textDocument }: Named) => workspace.paths.fileOf(textDocument.uri)
  const cursorOf = (params: Named & { position: Position }) => ({ file: fileOf(params), position: params.position })

  async function actionsFor(params: CodeActionParams) {
    const all = await codeActions(workspace, fileOf(params), await diagnostics.of(fileOf(params)), params)
    const actions = all.filter(({ disabled }) => support.disabledActions || !disabled)
    if (support.actionLiterals)
      return support.preferredActions ? actions : actions.map(({ isPreferred: _, ...rest }) => rest)
    const usable = actions.filter(({ edit }) => edit && support.applyEdit)
    return usable.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }))
  }

  connection.onCodeAction(open(actionsFor))
  connection.onExecuteCommand(open((params) => connection.workspace.applyEdit({ edit: params.arguments?.[0] })))
  connection.onCompletion(open((params) => complete(workspace, cursorOf(params), support)))
  connection.onHover(open((params) => hover(workspace, cursorOf(params), support.markdown)))
  connection.onDefinition(open((params) => definition(workspace, cursorOf(params))))
  connection.onReferences(open((params) => references(workspace, cursorOf(params), params.context.includeDeclaration)))
  connection.onDocumentLinks(open((params) => documentLinks(workspace, fileOf(params))))
  connection.onPrepareRename(open((params) => prepareRename(workspace, cursorOf(params))))
  connection.onRenameRequest(open((params) => rename(workspace, cursorOf(params), params.newName)))
  connection.workspace.onWillRenameFiles(open(({ files }) => moveFiles(workspace, files)))
  connection.onDocumentSymbol(
    open((params) => (support.nestedSymbols ? outline : headersIn)(workspace, fileOf(params))),
  )
  connection.onWorkspaceSymbol(open(({ query }) => workspaceSymbols(workspace, query)))
  connection.onFoldingRanges(open((params) => foldingRanges(workspace, fileOf(params))))
  connection.onRequest(
    'mau/preview',
    open((params: Named) => preview(workspace, fileOf(params))),
  )

  documents.listen(connection)
  connection.listen()
}
