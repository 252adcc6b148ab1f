import type { Page } from '../module/page.ts'
import type { Source } from '../module/source.ts'
import type { Attributes, Element } from '../runtime/page.ts'

/** What one framework needs to be told differently from the others. */
export interface Framework {
  name: string
  /** The npm package whose presence in an app says that it uses this framework. */
  dependency: string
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
  /** What to do about a live block in a language that it cannot run. */
  hintFor?(language: string): string
  /** The end of the module, in place of the usual default export. `live` has each live block's specifier by its key. */
  exportPage?(page: Page, definition: string, live: Map<string, string>): Pick<Source, 'code' | 'packages'>
}
