import type { SourceFile } from '../../input/source-file.ts'
import { closerOf, findClosers, kindOf, type LineKind } from '../../parse/lines.ts'
import type { ParseState } from '../../parse/state.ts'

type Signs = Partial<Record<LineKind, RegExp>>

const NEWER: Signs = {
  arguments: /[[,] ?(?:@source\b|(?:footnote|isolate|internal_id|group)=)/,
  variable: /^:[^:]+:@source\b/,
  control: /[=!]=/,
  include: /^<< (?:toc|footnotes|blockgroup|mau|raw|source)\b/,
  label: /^\.(?:cite|marker-[\w-]+) /,
}

const OLDER: Signs = {
  arguments: /^\[\*?(?:source|footnote)[,\]]|[[,] ?(?:condition=|engine=(?:mau|group|footnote)\b)/,
  text: /^(?:::#?[a-z0-9_]+:|@if:|:![\w.+-]+:)/,
}

/** A block whose lines are not Mau, or may not be. */
const OPAQUE = /[[,] ?(?:@source\b|@table\b|engine=|\{)/

/** Whether a file has syntax that only Mau 5 has, and none that only the older versions have. */
export function isMigrated(source: SourceFile): boolean {
  // The grammar of lines looks at nothing else.
  const state = { source, closers: findClosers(source) } as Partial<ParseState> as ParseState
  const end = source.lines.length
  let newer = false
  let opaque = false
  for (let index = 0; index < end; index++) {
    const kind = kindOf(state, index, end)
    const line = source.line(index)
    if (OLDER[kind]?.test(line)) return false
    newer ||= NEWER[kind]?.test(line) ?? false
    if (kind === 'comment-block' || (kind === 'fence' && opaque)) index = Math.max(index, closerOf(state, index, end))
    if (kind === 'arguments') opaque = OPAQUE.test(line)
    else if (['fence', 'text', 'header', 'list-item', 'include', 'rule'].includes(kind)) opaque = false
  }
  return newer
}
