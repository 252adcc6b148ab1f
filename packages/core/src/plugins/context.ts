import type { Fix } from '../diagnostics/fix.ts'
import type { RenderContext, Renderers } from '../options/node-renderers.ts'
import type { MauDocument, Metadata } from '../tree/document.ts'
import type { BlockNode, MauSymbol, Node, Position } from '../tree/nodes.ts'
import type { Words } from '../words/words.ts'

/** A node, or a place in the document or in a file that was read. Lines and columns count from 1. */
export type Location = { position: Position } | (Pick<Position, 'file' | 'line' | 'column'> & Partial<Position>)

export interface Problem {
  message: string
  hint?: string | undefined
  /** Default: the call, else the start of the document. */
  at?: Location | undefined
  /** One of the plugin's `codes`, by which the option `warnings` can change the severity. Default: `plugin`. */
  code?: string | undefined
  /** Default: `'warning'`. After an error the work goes on, and fails at its end. */
  severity?: 'warning' | 'error' | undefined
  fix?: Fix | undefined
}

export interface SymbolFilter {
  /** The symbol's name, or its id. */
  name?: string | undefined
  file?: string | undefined
}

/** The symbols of a project's documents. */
export interface Index {
  /** In the order of their files, then of writing. Whoever asks is compiled again when the answer changes. */
  symbols(kind?: string | readonly string[], filter?: SymbolFilter): Promise<MauSymbol[]>
}

/** What every function of a plugin gets. A path starts beside the file of `at`, then at the root. */
export interface PluginContext {
  /** The document. */
  file: string
  root: string
  /** Whether the option `safe` is on, under which no file can be read. */
  safe: boolean
  report(problem: Problem): void
  /** The text of a file, which is confined and watched as an include is. */
  read(path: string, at?: Location): string
  readBytes(path: string, at?: Location): Uint8Array
  /** The absolute path of a file that may be read. Nothing if it is missing. */
  locate(path: string, at?: Location): string | undefined
  /** For a file or a folder that the plugin reads by itself: the document is compiled again when it changes. Gives its absolute path. */
  watch(path: string): string
  /** Keeps the document out of the cache, for a result that depends on the clock, the network or a program. */
  noCache(): void
}

/** What the functions that may be asynchronous get. */
export interface AsyncContext extends PluginContext {
  /** The target that is being rendered. Nothing for a view such as `?meta` or `?text`. */
  target: string | undefined
  metadata: Metadata
  /** The tag of the document's language, if it has one. */
  language: string | undefined
  /** The document whose view or target has opened this one. */
  openedBy: string | undefined
  /** Our words and the plugins' `strings`, in the document's language. */
  words: Words
  index: Index
  /** Does slow work once for a key, and again when a file changes that it has read. The result is plain data, and with `keep` it is kept between builds. */
  remember<Result>(key: string, make: () => Result | Promise<Result>, keep?: boolean): Promise<Result>
}

export interface PartOptions {
  /** Default: `'html'`. */
  target?: string | undefined
  /** Some of the document's nodes, in place of all of it. */
  nodes?: BlockNode[] | undefined
  /** In place of the target's own functions. Templates, and a construct's `render`, still win. */
  renderers?: Renderers | undefined
  /** Is asked about each node before the templates and the target are. It gives nothing to leave the node to them. */
  override?: ((node: Node, context: RenderContext) => string | undefined) | undefined
}

/** What a view gets, and a target that makes a whole file. */
export interface DocumentContext extends AsyncContext {
  /** With its plugins' constructs transformed. The tree is this request's own. */
  document: MauDocument
  render(options?: PartOptions): Promise<string>
  /** What an engine block makes for a target: nodes, or finished output. Nothing where the target shows its text. */
  engines(target?: string): Promise<ReadonlyMap<Node, string | BlockNode[]>>
  /** Whether one of the user's `components` would render this node in a page. */
  isComponent(node: Node, parent: Node | undefined): boolean
  /** Another document, transformed for `target`, which defaults to this one's. Its URLs stay as they are written. */
  open(path: string, options?: { at?: Location | undefined; target?: string | undefined }): Promise<DocumentContext>
}

/** A view also knows the site. */
export interface ViewContext extends DocumentContext {
  /** What `?meta` exports: the URLs in it are the site's. */
  meta(): Promise<Pick<MauDocument, 'title' | 'metadata' | 'toc'>>
  /** The URL of a document's page. */
  urlOf(file: string): string | undefined
  /** Has the bundler publish a file, and gives what stands for its URL in the view's result. */
  publish(name: string, content: string | Uint8Array): string
}
