import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { createProtocolConnection } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'

const SERVER = join(import.meta.dirname, '../bin/mau-language-server.js')

const CAPABILITIES = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true }, completionItemKind: { valueSet: [] } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    rename: { prepareSupport: true },
    publishDiagnostics: { relatedInformation: true },
  },
}

/** Starts the built server for a folder, and plays the editor. Files go by their paths from that folder. */
export async function startEditor(root, initializationOptions, program = SERVER, capabilities = CAPABILITIES) {
  const server = spawn(process.execPath, [program, '--stdio'], { cwd: root, stdio: ['pipe', 'pipe', 'ignore'] })
  const connection = createProtocolConnection(server.stdout, server.stdin)
  const uriOf = (name) => (name.startsWith('untitled:') ? name : pathToFileURL(join(root, name)).href)
  const nameOf = (uri) => (uri.startsWith('file:') ? relative(root, fileURLToPath(uri)).replaceAll(sep, '/') : uri)
  const [texts, published, logged] = [new Map(), new Map(), []]
  const textOf = (name) => texts.get(name) ?? readFileSync(join(root, name), 'utf8')
  const documentOf = (name) => TextDocument.create('', 'mau', 0, textOf(name))
  let version = 0
  let onPublish = () => {}

  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    published.set(nameOf(uri), diagnostics)
    onPublish(nameOf(uri))
  })
  connection.onNotification('window/logMessage', ({ message }) => logged.push(message))
  connection.listen()
  const { capabilities: offered } = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    workspaceFolders: [{ uri: pathToFileURL(root).href, name: 'root' }],
    capabilities,
    initializationOptions,
  })
  await connection.sendNotification('initialized', {})

  return {
    offered,
    connection,
    uriOf,
    nameOf,
    /** What the server has logged, which is only ever a bug of its own. */
    logged,
    request: (method, params) => connection.sendRequest(method, params),
    notify: (method, params) => connection.sendNotification(method, params),
    stop: () => void server.kill(),

    /** Opens the file or changes its text, without saving it, and waits until it has been checked. */
    async type(name, text = textOf(name)) {
      const checked = new Promise((resolve) => {
        onPublish = (file) => file === name && resolve()
      })
      const textDocument = { uri: uriOf(name), languageId: 'mau', version: ++version, text }
      if (texts.has(name)) this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
      else this.notify('textDocument/didOpen', { textDocument })
      texts.set(name, text)
      await checked
    },

    close(name) {
      texts.delete(name)
      return this.notify('textDocument/didClose', { textDocument: { uri: uriOf(name) } })
    },

    /** Asks about the place just after the first `after` in the file. */
    ask(method, name, after = '', more = {}) {
      const position = documentOf(name).positionAt(textOf(name).indexOf(after) + after.length)
      return this.request(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, position, ...more })
    },

    diagnostics: (name) => published.get(name) ?? [],
    /** Each as its code and the text that it underlines. */
    problems(name) {
      return this.diagnostics(name).map(({ code, range }) => `${code} ${documentOf(name).getText(range).trim()}`)
    },
    places: (locations) =>
      locations.map(({ uri, range }) =>
        `${nameOf(uri)}:${range.start.line + 1} ${documentOf(nameOf(uri)).getText(range)}`.trim(),
      ),
    /** The new text of each file that an edit changes. */
    edited: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          nameOf(uri),
          TextDocument.applyEdits(documentOf(nameOf(uri)), edits),
        ]),
      ),
  }
}
