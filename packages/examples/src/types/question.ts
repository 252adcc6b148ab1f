/** What the checker is asked about one example. All of this file is plain data, which the cache can keep. */
export interface Question {
  /** Where `tsconfig.json` is looked for. */
  folder: string
  modules: { path: string; code: string; isNamed: boolean }[]
  /** Compiler options, as on a command line. */
  flags: [name: string, value: string | null][]
}

/** A range of offsets in one of an example's modules. */
export interface Range {
  module: number
  start: number
  end: number
}

export interface TypeScriptError extends Range {
  code: number
  message: string
}

export interface Hover {
  type: string
  /** JSDoc, which is Markdown. */
  docs: string
  tags: [name: string, text: string][]
}

export interface Answer {
  errors: TypeScriptError[]
  /** Each hover once, with the names that have it. */
  hovers: (Hover & { ranges: Range[] })[]
  /** By the index of the flag. */
  badFlags: [flag: number, message: string][]
  configErrors: { file: string; line: number; column: number; message: string }[]
}

export interface Checked {
  answers: Answer[]
  /** The files that the answers depend on. Some are missing, and would change the answers if they were not. */
  files: string[]
}
