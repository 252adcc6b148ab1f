import type { NodeOf } from '@mau-js/core'

/** A link or an image that leads to a file. */
export interface Link {
  /** The file that it leads to. For a page this is the path as written, not what a symlink leads to. */
  file: string
  /** The document that is being compiled. */
  from: string
  /** The path in the document. */
  written: string
}

export interface PageLink extends Link {
  /** What the option `links` makes of the file, without the base. `as` is a path to take in its place. */
  byOption(as?: string): string | undefined
  /** Takes each file that the route depends on, such as the page itself when its front matter has a say. */
  watch(path: string): void
}

/** Why a link to a page leads nowhere on the site. */
export interface NoRoute {
  /** It follows the path: `is a draft`. */
  problem: string
  hint?: string
  /** Where the link goes all the same, as to a draft that the dev server shows. */
  route?: string
}

/** A URL, which gets the base if it starts with a slash. With nothing, the link stays as written. */
export type Route = string | NoRoute | undefined

/** What a link with no text of its own shows. It is plain data, so it keeps no other document's tree in memory. */
export type LinkText = (
  | { type: 'text' | 'verbatim'; value: string }
  | { type: 'style'; style: NodeOf<'style'>['style']; content: LinkText }
)[]

export interface Anchor {
  id: string
  /** A header's text, or a block's title. */
  text?: LinkText | undefined
  /** The file and line of a header. */
  place?: string
}
