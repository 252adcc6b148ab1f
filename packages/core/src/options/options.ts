import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { WarningLevels } from '../diagnostics/reporter.ts'
import type { Alias } from '../plugins/construct.ts'
import type { Plugin } from '../plugins/plugin.ts'
import type { FootnoteNode, HeaderNode } from '../tree/nodes.ts'
import type { Strings } from '../words/words.ts'
import type { CustomTarget } from './custom-target.ts'
import type { Engine } from './engine.ts'
import type { Filter } from './filter.ts'
import type { Grammar } from './grammars.ts'
import type { Limits } from './limits.ts'
import type { MetadataOptions } from './metadata.ts'
import type { RunOptions } from './run.ts'
import type { TemplateOptions } from './templates.ts'

/** Returns the code as HTML, or nothing for a language that it does not know. */
export type HighlightFunction = (code: string, language: string) => string | undefined | Promise<string | undefined>

/** Names of Shiki's themes, for inline colours. With `dark`, the page's colour scheme chooses. */
export interface Themes {
  light: string
  dark?: string
}

export type Highlighter = 'shiki' | 'pygments' | 'none' | { themes: Themes } | HighlightFunction

export type Dialect = 3 | 4 | 5

export interface MauOptions {
  /** Where relative paths start. Default: the working directory. */
  root?: string
  /** More folders that documents may read. */
  allow?: string[]
  /** The encoding of files that are not Unicode. Default: Windows-1252, with a warning. */
  encoding?: string
  /** Starting values of variables. Nested keys are joined with dots. */
  variables?: Record<string, unknown>
  /** YAML or JSON files of variables. `variables` wins over them. */
  variableFiles?: string[]
  aliases?: Record<string, Alias>
  /** More short names for highlighted lines: with `{ '?': 'question' }`, `:@?:` means `:@question:`. */
  highlightStyles?: Record<string, string>
  /** Default: `'pygments'`, which is Pygments' class names from our own lexers, and from Shiki for other languages. */
  highlighter?: Highlighter
  /** TextMate grammars for more languages, or in place of ours. */
  grammars?: Grammar[]
  /** `'slug'` gives GitHub's ids. Default: those of Python Mau. */
  headerId?: 'slug' | ((header: HeaderNode) => string)
  /** Default: the footnote's name. With `'unique'`, no two documents share an id. */
  footnoteId?: 'unique' | ((footnote: FootnoteNode) => string)
  /** In place of our own words, such as "Note" and "Copy": for every document, or by language. */
  strings?: Strings
  /** Number the lines of every source block. A block's own `line_numbers=` wins. */
  lineNumbers?: boolean
  /** Give each header a link to itself. */
  headerLinks?: boolean
  /** Number the headers as 1, 1.1, 1.2, in the text and in the ToC. */
  numberedHeaders?: boolean
  /** Curly quotes, dashes and ellipses for the document's `lang`. A language tag is for those without one. */
  typography?: boolean | string
  /** How many levels a table of contents shows. Its own `depth=` wins. Default: all. */
  tocDepth?: number
  templates?: TemplateOptions
  metadata?: MetadataOptions
  /** Those of the config file come before those in code. */
  plugins?: Plugin[]
  filters?: Filter[] | undefined
  /** What `[engine=NAME]` can name. */
  engines?: Record<string, Engine>
  /** Turns on the engine `run`, which executes blocks at build time. */
  run?: RunOptions
  /** More formats to render to, by name. */
  targets?: Record<string, CustomTarget>
  /** The version of Mau that documents are written in: one for all, or by glob from the root. Default: 5. */
  dialect?: Dialect | Record<string, Dialect>
  /** For text from strangers: no raw output, no file access, no live blocks and no engines that run code. */
  safe?: boolean
  limits?: Partial<Limits>
  /** The level of a warning, by its code: `{ 'dead-link': 'error', 'lost-text': 'off' }`. */
  warnings?: WarningLevels
  /** Receives warnings and `#mau:debug` reports as they arise. */
  onMessage?: (message: Diagnostic) => void
}
