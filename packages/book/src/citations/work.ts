export interface Name {
  /** With any particle, as in `van Gogh`. An organisation has only this. */
  family: string
  given?: string | undefined
  suffix?: string | undefined
}

/** A work that can be cited, from either format. All of it is plain text. */
export interface Work {
  authors: Name[]
  /** The list of authors ends in "and others". */
  hasMoreAuthors?: boolean | undefined
  editors: Name[]
  title?: string | undefined
  /** The journal, book or site that it is part of. */
  container?: string | undefined
  year?: string | undefined
  volume?: string | undefined
  issue?: string | undefined
  pages?: string | undefined
  edition?: string | undefined
  /** The kind of a thesis or a report. */
  genre?: string | undefined
  publisher?: string | undefined
  place?: string | undefined
  note?: string | undefined
  doi?: string | undefined
  url?: string | undefined
}

/** What a file holds. Each `offset` is into its text. */
export interface Library {
  entries: { key: string; work: Work; offset: number }[]
  problems: { message: string; hint?: string | undefined; offset: number }[]
}
