import { errorAt, type SourceFile, Span } from '@mau-js/core/internal/diagnostics'
import type { Nodes, Root } from 'mdast'
import { FENCED_CODE } from '../flavour.ts'
import { childrenOf } from './nodes.ts'

// The Markdown parser takes kilobytes for each sign of markup, and more than linear time for those of one paragraph.

const MOST_CHARACTERS = 2_000_000
const MOST_SIGNS = 50_000
const MOST_MARKERS = 2_000
/** As in Mau itself. */
const DEEPEST = 100

const SIGN = /[\n|*_~`[<>{$&\\]|(?<!\S)(?:[-+]|#+|\d+[.)])(?=[ \t\n])/g
/** A marker of emphasis or of a link, or what ends a paragraph: a blank line, an item, a row or a heading. */
const MARKER_OR_END = /([*~[]|(?<![\p{L}\d])_|_(?![\p{L}\d]))|\n[ \t>]*(?:(?=\n)|[-*+] |\d+[.)] |[|#<]|(?=[^\n|]*\|))/gu
/** Four spaces for each level of a list. */
const DEEP_ITEM = new RegExp(String.raw`^(?: {${DEEPEST * 4}}|\t{${DEEPEST}})[ \t]*(?:[-*+]|\d+[.)])[ \t]`, 'm')
const DEEP_LINE = new RegExp(String.raw`^(?:[ \t]*(?:>|[-*+][ \t]|\d+[.)][ \t])){${DEEPEST + 1}}(?![-* \t]*$)`, 'm')

function limitError(source: SourceFile, offset: number, limit: number, what: string) {
  const message = `This goes past the limit of ${limit.toLocaleString('en')} ${what}, so the file is not imported.`
  return errorAt(new Span(source, offset, offset), 'limit-exceeded', message, 'Split it into smaller parts.')
}

/** Throws for a text that would take too long or too much memory to parse. */
export function checkSize(source: SourceFile): void {
  if (source.text.length > MOST_CHARACTERS)
    throw limitError(source, MOST_CHARACTERS, MOST_CHARACTERS, 'characters in a file')
  let signs = 0
  const prose = source.text.replace(FENCED_CODE, (code) => code.replace(/[^\n]/g, ' '))
  for (const { index } of prose.matchAll(SIGN)) {
    if (++signs > MOST_SIGNS) throw limitError(source, index, MOST_SIGNS, 'lines and signs of markup in a file')
  }
  let markers = 0
  for (const { 1: marker, index } of prose.matchAll(MARKER_OR_END)) {
    markers = marker ? markers + 1 : 0
    if (markers > MOST_MARKERS) throw limitError(source, index, MOST_MARKERS, 'markers in a paragraph')
  }
  const deep = DEEP_LINE.exec(prose) ?? DEEP_ITEM.exec(prose)
  if (deep) throw nestingError(source, deep.index)
}

export function checkNesting(tree: Root, source: SourceFile): void {
  let level: Nodes[] = tree.children
  for (let depth = 0; depth < DEEPEST; depth++) level = level.flatMap(childrenOf)
  if (level[0]) throw nestingError(source, level[0].position?.start.offset ?? 0)
}

export const nestingError = (source: SourceFile, offset: number) =>
  limitError(source, offset, DEEPEST, 'levels of nesting')
