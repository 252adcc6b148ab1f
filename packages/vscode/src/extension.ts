import { commands, type ExtensionContext, languages, window, workspace } from 'vscode'
import { convertMarkdown } from './markdown.ts'
import { DROP, PASTE, references } from './paste.ts'
import { PreviewPanel, VIEW_TYPE } from './preview/panel.ts'
import { DOCUMENTS, Server } from './server.ts'

let server: Server | undefined

export function activate(context: ExtensionContext): void {
  const started = new Server(context)
  const preview = new PreviewPanel(context.extensionUri, started)
  const restart = () => started.restart().then(() => preview.update())
  server = started
  context.subscriptions.push(
    preview,
    // The server learns only at its start whether it may read the project's config.
    workspace.onDidGrantWorkspaceTrust(restart),
    commands.registerCommand('mau.restartServer', restart),
    commands.registerCommand('mau.showPreview', (uri) => preview.show(uri)),
    commands.registerCommand('mau.convertMarkdown', convertMarkdown),
    window.registerWebviewPanelSerializer(VIEW_TYPE, preview),
    languages.registerDocumentPasteEditProvider(DOCUMENTS, references, PASTE),
    languages.registerDocumentDropEditProvider(DOCUMENTS, references, DROP),
  )
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop()
}
