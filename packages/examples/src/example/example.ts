import type { NodeOf, PluginContext } from '@mau-js/core'

/** Lines and columns count from 1. */
export interface Place {
  file: string
  line: number
  column: number
}

export type Problem = Parameters<PluginContext['report']>[0]

export interface Line {
  text: string
  /** Where its first character is written. */
  place: Place
  /** Nothing in a run block, and in the rest of a file that `<< source:` shows a part of. */
  node: NodeOf<'source-line'> | undefined
  /** It is checked and run, but a reader does not see it. */
  hidden: boolean
}

/** A source block, a `<< source:` or a run block. */
export interface Block {
  node: NodeOf<'source' | 'engine'>
  extension: string
  /** With its notations, which are comments. For `<< source:`, the whole file. */
  lines: Line[]
}

/** A file that exists only in memory. Its text is its lines, joined by line feeds. */
export interface Module {
  /** Absolute. It is beside the file that the code is written in. */
  path: string
  /** Whether `// @filename` named it. Another example may have a module with the same path. */
  isNamed: boolean
  lines: Line[]
}

/** `// @name` or `// @name: value`. */
export interface Flag {
  name: string
  value: string | undefined
  line: Line
}

/** `// ^?` or `// ^^^`, which points into the line of code above it. */
export interface Pointer {
  kind: 'query' | 'highlight'
  line: Line
  target: Line
  /** Offsets in the target's text. */
  start: number
  end: number
}

/** One block, or the blocks of a chain. */
export interface Example {
  blocks: Block[]
  /** One, unless `// @filename` starts more. */
  modules: Module[]
  /** All but `@filename`: compiler options, `errors`, `noErrors` and so on. */
  flags: Flag[]
  pointers: Pointer[]
}

export function codeOf({ lines }: Pick<Module, 'lines'>): string {
  return lines.map(({ text }) => text).join('\n')
}

export function placeIn({ place }: Line, offset: number): Place {
  return { ...place, column: place.column + offset }
}
