import type { Edit } from './edit.ts'
import type { Slot } from './slot.ts'

/** What a document names in one place, and uses in others. */
export type Name = 'variable' | 'header' | 'footnote' | 'group' | 'chain'

/** A name or a path in the text. Lines and columns count from 0 here, as an editor's do. */
export interface Occurrence {
  /**
   * A `header` is also any `id=`, and a link's fragment. A `reference` is a plugin's, to a symbol of the index. Any other
   * value is an `argument`, which may be the name of such a symbol.
   */
  kind: Name | 'path' | 'url' | 'macro' | 'include' | 'alias' | 'reference' | 'argument' | 'node'
  /** With the values of its variables, as far as this file and the config tell them. */
  name: string
  line: number
  start: number
  end: number
  defines?: boolean
  /** Of a definition: a variable's value, a header's text, or a footnote's. */
  value?: string | undefined
  /** Of a reference to another page: the path before its `#`. */
  page?: string | undefined
  /** Of a reference: the kinds of symbol. */
  refersTo?: readonly string[]
  /** Of a path. A `link` and an `image` are URLs. Any other file is read, and the word says as what. */
  via?: Reading | 'link' | 'image' | 'call'
  /** A variable has a part in it, so it may be another in each document that includes this file. */
  computed?: boolean
  /** The edit after which it reads as `name`. There is none if what must change comes from a variable. */
  editTo(name: string): Edit | undefined
}

/** A `template` is code with variables. In `text` nothing has a meaning. */
export type Reading = 'mau' | 'html' | 'template' | 'text'

export interface Header {
  level: number
  text: string
  line: number
  /** From its arguments line to the end of its section. */
  first: number
  last: number
}

export interface Fold {
  first: number
  last: number
  /** Lines of code, front matter and comments are not Mau. */
  kind: 'block' | 'literal' | 'comment'
}

/** One file as it is written: also what a control leaves out, and what does not parse. */
export interface Syntax {
  lines: readonly string[]
  occurrences: Occurrence[]
  headers: Header[]
  folds: Fold[]
  /** The names of its `#region` comments. */
  regions(): string[]
  /** What is being typed at this place. */
  slotAt(line: number, column: number): Slot | undefined
}
