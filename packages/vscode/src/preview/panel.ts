import { basename } from 'node:path'
import {
  commands,
  Disposable,
  Range,
  type TextEditor,
  TextEditorRevealType,
  Uri,
  ViewColumn,
  type WebviewPanel,
  type WebviewPanelSerializer,
  window,
  workspace,
} from 'vscode'
import type { Server } from '../server.ts'
import { frameFor } from './frame.ts'
import type { FromPage, State, ToPage } from './messages.ts'

export const VIEW_TYPE = 'mau.preview'

/** In milliseconds: how long typing may pause, and how long a scroll that we caused takes to come back to us. */
const PAUSE = 100
const ECHO = 300

/** The one preview, which shows the Mau document that was active last. */
export class PreviewPanel implements WebviewPanelSerializer<State | undefined> {
  readonly #extension: Uri
  readonly #server: Server
  #panel: WebviewPanel | undefined
  #uri: Uri | undefined
  /** The document whose page the webview has, and the file that it was scrolled to. */
  #shown: { document: string; file: string; html: string | undefined } | undefined
  #timer: NodeJS.Timeout | undefined
  #requests = 0
  #scrolledAt = 0

  constructor(extension: Uri, server: Server) {
    this.#extension = extension
    this.#server = server
  }

  show(uri: unknown): void {
    this.#uri = uri instanceof Uri ? uri : (window.activeTextEditor?.document.uri ?? this.#uri)
    if (this.#panel) this.#panel.reveal(undefined, true)
    else {
      const where = { viewColumn: ViewColumn.Beside, preserveFocus: true }
      this.#adopt(window.createWebviewPanel(VIEW_TYPE, 'Preview', where, { enableFindWidget: true }))
    }
    this.update()
  }

  async deserializeWebviewPanel(panel: WebviewPanel, state: State | undefined): Promise<void> {
    if (this.#panel || !state) return void panel.dispose()
    this.#uri = Uri.parse(state.uri)
    this.#adopt(panel)
  }

  /** Renders again, once the changes have paused. */
  update(): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.#render(), PAUSE)
  }

  dispose(): void {
    clearTimeout(this.#timer)
  }

  #adopt(panel: WebviewPanel): void {
    this.#panel = panel
    const folders = workspace.workspaceFolders?.map(({ uri }) => uri) ?? []
    panel.webview.options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [this.#extension, ...folders],
    }
    panel.webview.html = frameFor(panel.webview, this.#extension)
    // A page may depend on a file of any kind: an include, a template or the config.
    const watcher = workspace.createFileSystemWatcher('**/*')
    // The client holds back its own news of them for a moment.
    const afterServer = () => setTimeout(() => this.update(), ECHO)
    const listeners = Disposable.from(
      watcher,
      ...[watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete].map((on) => on(afterServer)),
      panel.webview.onDidReceiveMessage((message) => this.#receive(message)),
      workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'mau' && this.update()),
      window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.document.languageId !== 'mau' || !/^(?:file|untitled)$/.test(editor.document.uri.scheme)) return
        this.#uri = editor.document.uri
        this.update()
      }),
      window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        if (textEditor === this.#editor && Date.now() - this.#scrolledAt > ECHO) this.#followEditor()
      }),
    )
    panel.onDidDispose(() => {
      listeners.dispose()
      this.#panel = this.#shown = undefined
    })
  }

  get #editor(): TextEditor | undefined {
    const editors = [window.activeTextEditor, ...window.visibleTextEditors]
    return editors.find((editor) => editor?.document.uri.toString() === this.#uri?.toString())
  }

  async #render(): Promise<void> {
    const [panel, uri, request] = [this.#panel, this.#uri, ++this.#requests]
    if (!panel?.visible || !uri) return
    const { file, document, root, html, error } = await this.#server.preview(uri).catch((failure: Error) => {
      const { file = uri.fsPath, document = file } = this.#shown ?? {}
      return { file, document, root: undefined, html: undefined, error: failure.message }
    })
    if (request !== this.#requests || panel !== this.#panel) return
    panel.title = `Preview ${basename(uri.path)}`
    if (root) this.#allow(Uri.file(root), panel)
    const before = this.#shown
    this.#shown = { document, file, html: html ?? (before?.document === document ? before.html : undefined) }
    const note =
      html !== undefined || this.#shown.html === undefined ? '' : '\nThis is the last page that had no error.'
    this.#send({ type: 'page', uri: uri.toString(), file, html: this.#shown.html ?? '', error: error && error + note })
    if (before?.file !== file || before.html === undefined) this.#followEditor()
  }

  /** A project may lie outside the workspace, or behind a symlink. */
  #allow(root: Uri, { webview }: WebviewPanel): void {
    const roots = webview.options.localResourceRoots ?? []
    if (roots.some(({ path }) => `${root.path}/`.startsWith(`${path}/`))) return
    webview.options = { ...webview.options, localResourceRoots: [...roots, root] }
  }

  #followEditor(): void {
    const top = this.#editor?.visibleRanges[0]?.start
    const length = top && this.#editor?.document.lineAt(top).text.length
    // A paragraph is often one long line that wraps.
    if (top) this.#send({ type: 'scroll', line: top.line + 1 + (length ? top.character / length : 0) })
  }

  #receive(message: FromPage): void {
    if (message.type === 'ready') {
      // A webview is loaded anew whenever it comes back into view.
      if (this.#shown) this.#shown.file = ''
      this.#render()
    } else if (message.type === 'scrolled') {
      this.#scrolledAt = Date.now()
      this.#editor?.revealRange(lineAt(message.line), TextEditorRevealType.AtTop)
    } else if (message.type === 'reveal') {
      const uri = message.file === this.#shown?.file && this.#uri ? this.#uri : Uri.file(message.file)
      this.#scrolledAt = Date.now()
      window.showTextDocument(uri, { viewColumn: this.#textColumn, selection: lineAt(message.line) })
    } else {
      commands.executeCommand('vscode.open', Uri.parse(message.url).with({ fragment: '', query: '' }), this.#textColumn)
    }
  }

  get #textColumn(): ViewColumn {
    return this.#editor?.viewColumn ?? ViewColumn.One
  }

  #send(message: ToPage): void {
    this.#panel?.webview.postMessage(message)
  }
}

function lineAt(line: number): Range {
  const index = Math.max(0, Math.floor(line) - 1)
  return new Range(index, 0, index, 0)
}
