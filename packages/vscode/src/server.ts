import { type ExtensionContext, type Uri, workspace } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'
import type { Preview } from '../../language-server/src/features/preview.ts'

export const DOCUMENTS = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'mau' }))

const PROGRAM = 'dist/node_modules/@mau-js/language-server/bin/mau-language-server.js'

/** The language server that is shipped in the extension. It starts at once. */
export class Server {
  readonly #client: LanguageClient
  #started: Promise<void>

  constructor(context: ExtensionContext) {
    this.#client = new LanguageClient(
      'mau',
      'Mau',
      { module: context.asAbsolutePath(PROGRAM), transport: TransportKind.ipc },
      { documentSelector: DOCUMENTS, initializationOptions: () => ({ trusted: workspace.isTrusted }) },
    )
    this.#started = this.#client.start()
  }

  restart(): Promise<void> {
    this.#started = this.stop().then(() => this.#client.start())
    return this.#started
  }

  async stop(): Promise<void> {
    // The client has told the user of a start that failed.
    await this.#started.catch(() => {})
    if (this.#client.isRunning()) await this.#client.stop()
  }

  async preview(uri: Uri): Promise<Preview> {
    await this.#started
    return this.#client.sendRequest('mau/preview', { textDocument: { uri: uri.toString() } })
  }
}
