import type { Node, NodeOf } from '@mau-js/core'
import type { Compilation, Pipeline, Rendering } from '@mau-js/core/internal/pipeline'
import type { ResolvedConfig } from './config/resolve.ts'
import type { ModuleSource } from './result.ts'
import type { Attributes, Element } from './runtime/page.ts'
import type { Placeholders } from './urls/placeholders.ts'

/** What one framework needs to be told differently from the others. */
export interface Framework {
  name: string
  /** The npm package whose presence in an app says that it uses this framework. */
  dependency: string
  /** The oldest version of that package that components work with. HTML works with any, so no peer range says it. */
  since?: string
  /** The languages of the live blocks that it can run. */
  languages: readonly string[]
  /** Statements that declare `createPage`, given how to import a file of the runtime folder. */
  imports(runtime: (file: string) => string): string
  /** An element's attributes as it takes them, without those that it cannot set. */
  attributes(attributes: Record<string, string>, isSvg: boolean): Attributes
  /** For an element that it does not take as HTML has it. */
  adapt?(element: Element): Element
  /** Whether it can show HTML with no element around it. */
  showsBareHtml?: true
  /** Whether an app can register a component under a name. */
  hasGlobalComponents?: true
  /** Where pages run on the server alone: whether a component with these props runs in the browser too, or only there. */
  hydrationOf?(props: Record<string, unknown>): Island['hydration'] | undefined
  /** What to do about a live block in a language that it cannot run. */
  hintFor?(language: string): string
  themeFor?(page: PageFacts): Theme | undefined
  /** The end of the module, in place of the usual default export. */
  exportPage?(page: PageToExport): Pick<ModuleSource, 'code' | 'packages' | 'meta'>
  /**
   * Stands for all that its functions go by for this document, besides their arguments. With it they are not asked
   * again for a cached module, so they must have no side effects. Without it, the two above keep a page out of the cache.
   */
  cacheKeyOf?(file: string): string
}

/** What a framework may read of a page. Rendering it is the compiler's job. */
export interface PageFacts {
  readonly file: string
  readonly compilation: Compilation
  readonly placeholders: Placeholders
  readonly context: { readonly config: ResolvedConfig; readonly pipeline: Pipeline }
}

export interface PageToExport {
  page: PageFacts
  /** The expression that `createPage` takes. */
  definition: string
  /** The live blocks and the components that run in the browser, by their keys. */
  islands: Map<string, Island>
}

export interface Island {
  specifier: string
  /** It may lead into the export, as `Tabs.Item` does. */
  exportName: string
  hydration: 'hydrated' | 'client-only'
}

/** A host's own look for one page. It is asked about the nodes that no component or template of the user's takes. */
export interface Theme {
  /** Slow work, before the page is rendered. */
  prepare?(): Promise<void>
  /** A source block's HTML, or its component with props that go over the usual ones. Nothing for our own block. */
  source(node: NodeOf<'source'>, context: ThemeContext): string | { module: string; props: object } | undefined
  /** Any other node's HTML. Nothing for the usual. */
  render(node: Node, context: ThemeContext): string | undefined
}

export interface ThemeContext {
  parent: Node | undefined
  rendering: Rendering
  /** What stands in the HTML for a component. A theme has one module for all of them. */
  use(module: string, props: Record<string, unknown>, children?: string): string
  /** Renders without components, which a prop cannot hold. */
  asProp<Value>(make: () => Value): Value
}
