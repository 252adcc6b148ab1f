import type { BlockNode, DocumentContext, InlineNode, Metadata, NodeOf, Position } from '@mau-js/core'

/** A book, or a single document, as a target that makes one file of it needs it. */
export interface Book {
  /** Of the book's own file. */
  context: DocumentContext
  title: string | undefined
  authors: string[]
  metadata: Metadata
  /** A language tag. Default: `en`. */
  language: string
  /** A document that lists no chapters is its own only chapter, and its title is the book's. */
  isSingle: boolean
  /** In reading order. A part holds nothing: it is followed by its chapters. */
  chapters: Chapter[]
  /** Where a link in this chapter leads. Nothing, and a warning, if a reader of the file could not follow it. */
  follow(link: NodeOf<'macro-link' | 'macro-header'> | WrittenUrl, from: Chapter): Destination | undefined
  /** The absolute path of an image. Nothing, and a warning, if it is missing or on another site. */
  locate(image: NodeOf<'macro-image' | 'include-image'> | WrittenUrl, from: Chapter): string | undefined
}

/** What starts a new page. */
export interface Chapter {
  kind: 'part' | 'chapter' | 'appendix'
  /** Unique in the book, and fit for a file's name or a label. Ids are unique only within a chapter. */
  key: string
  /** `2`, `A` or `II`. */
  number: string | undefined
  /** `Chapter 2`, in the book's language. */
  label: string | undefined
  /** Without the number. It is empty for untitled text in the book's own file, such as a dedication. */
  title: InlineNode[]
  /** The header that the title is from, if any. It is not among `nodes`, and `follow` gives no id for it. */
  header: NodeOf<'header'> | undefined
  /** The body, with the list of its footnotes. Its sections are headers of level 2 and deeper. */
  nodes: BlockNode[]
  /** Parts, and text that stands in the book's own file, have that file's context. */
  context: DocumentContext
}

/** A URL in raw HTML or in the metadata. */
export interface WrittenUrl {
  url: string
  position: Position
}

/** Without an `id`, the start of the chapter. */
export type Destination = { chapter: Chapter; id: string | undefined } | { url: string }
