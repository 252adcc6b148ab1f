import type { CustomTarget } from '../options/custom-target.ts'
import type { Engine } from '../options/engine.ts'
import type { Filter } from '../options/filter.ts'
import type { MauDocument } from '../tree/document.ts'
import type { MauSymbol } from '../tree/nodes.ts'
import type { Construct, DeclaredSymbol } from './construct.ts'
import type { AsyncContext, PluginContext, ViewContext } from './context.ts'

export interface Plugin {
  name: string
  /** With `options`, the key of the cache. While a plugin has none, nothing is cached. */
  version?: string
  /** Plain data: all that its functions' results depend on, beyond what their context gives them. */
  options?: unknown
  /** By name. A list gives one name to several kinds, as for `[index](…)` and `<< index`. */
  constructs?: Record<string, Construct | Construct[]>
  /** More parameters and tags for constructs that exist, by name. */
  extends?: Record<string, Pick<Construct, 'parameters' | 'tags'>>
  /** What a document defines beyond the calls of constructs, for the index. */
  symbols?(document: MauDocument, context: PluginContext): DeclaredSymbol[]
  /** The language of a document that names none. */
  language?(context: AsyncContext): string | undefined | Promise<string | undefined>
  /** The header in another document that a `[header]` means, if its own has none of that name. */
  findHeader?(name: string, context: AsyncContext): MauSymbol | undefined | Promise<MauSymbol | undefined>
  filters?: Filter[]
  /** Changes nodes in place, once constructs are transformed, ids are made and references are resolved. */
  prepare?(document: MauDocument, context: AsyncContext): void | Promise<void>
  engines?: Record<string, Engine>
  targets?: Record<string, CustomTarget>
  /** `./a.mau?NAME` exports the plain data that the function gives, and the fields of an object by their names too. */
  views?: Record<string, (context: ViewContext) => unknown>
  /** A last pass over a document's HTML. */
  html?(html: string, context: AsyncContext): string | Promise<string>
  /**
   * Goes into the HTML of each document that uses one of the plugin's constructs, or of all if it has none. A function
   * decides by the HTML.
   */
  css?: string | ((html: string) => string | undefined)
  /** Words for `context.words`: for every document, or by language. The option `strings` wins. */
  strings?: Record<string, string> | Record<string, Record<string, string>>
  /** The codes of the problems that it reports. */
  codes?: string[]
}

/** Gives a plugin its types. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin
}
