import type { LineKind } from '../../parse/line-kind.ts'
import { closerOf, findClosers, kindOf } from '../../parse/lines.ts'
import type { ParseState } from '../../parse/state.ts'
import type { SourceFile } from '../../source/source-file.ts'

const NEWER: Partial<Record<LineKind, RegExp>> = {
  arguments: /[[,] ?(?:@source\b|(?:footnote|isolate|internal_id|group)=)/,
  variable: /^:[^:]+:@source\b/,
  control: /[=!]=/,
  include: /^<< (?:toc|footnotes|blockgroup|mau|raw|source)\b/,
  label: /^\.(?:cite|marker-[\w-]+) /,
}

const OLDER_LINE = /^(?:::#?[a-z0-9_]+:|@if:|:![\w.+-]+:)/
const OLDER_BLOCK = /^\[\*?(?:source|footnote)[,\]]|[[,] ?(?:condition=|engine=(?:mau|group|footnote)\b)/

/** A block whose lines are not Mau, or may not be. */
const OPAQUE = /[[,] ?(?:@source\b|@table\b|engine=|\{)/

const NODES = new Set<LineKind>(['fence', 'text', 'header', 'list-item', 'include', 'rule'])

/** Whether a file has syntax that only Mau 5 has, and none that only the older versions have. */
export function isMigrated(source: SourceFile): boolean {
  // The grammar of lines looks at nothing else.
  const state = { source, closers: findClosers(source) } as Partial<ParseState> as ParseState
  const end = source.lines.length
  let newer = false
  let waiting = ''
  const closers = new Set<number>()
  for (let index = 0; index < end; index++) {
    const kind = kindOf(state, index, end)
    const line = source.line(index)
    const opens = kind === 'fence' && !closers.has(index)
    if (OLDER_LINE.test(line) || (opens && OLDER_BLOCK.test(waiting))) return false
    newer ||= NEWER[kind]?.test(line) ?? false
    const closer = closerOf(state, index, end)
    if (kind === 'comment-block' || (opens && OPAQUE.test(waiting))) index = Math.max(index, closer)
    else if (opens) closers.add(closer)
    if (kind === 'arguments') waiting = line
    else if (NODES.has(kind)) waiting = ''
  }
  return newer
}
