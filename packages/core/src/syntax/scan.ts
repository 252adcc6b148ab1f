import { JoinedLines } from '../dialects/joined-lines.ts'
import * as older from '../dialects/lines.ts'
import { insideBrackets } from '../parse/attributes.ts'
import { regionsIn } from '../parse/blocks/source-part.ts'
import { closerOf, HEADER, INCLUDE, kindOf, LIST_ITEM, runOfText, VARIABLE } from '../parse/lines.ts'
import { SourceFile } from '../source/source-file.ts'
import type { Value } from './arguments.ts'
import { scanCondition, scanInline } from './inline.ts'
import { scanArguments, scanBlock, scanInclude, scanNode } from './nodes.ts'
import { Scanner, type ScanOptions } from './scanner.ts'
import { slotOf } from './slot.ts'
import type { Header, Reading, Syntax } from './syntax.ts'
import { scanFrontMatter, scanTemplate, scanVariable } from './variables.ts'

/**
 * Reads a file with the parser's own rules, but keeps what the parser drops: the variables, and the nodes that a
 * control leaves out. A rename must reach those too.
 */
export function scan(text: string, options: ScanOptions): Syntax {
  const { file, reading } = options
  const source = new SourceFile(file, text)
  const scanner = new Scanner(source, options)
  const { lines } = source
  if (reading === 'mau') scanBlocks(scanner, scanFrontMatter(scanner), lines.length)
  else scanLiteral(scanner, 0, lines.length, reading)
  const { occurrences, headers, folds } = scanner
  closeSections(scanner)
  const slotAt = (line: number, column: number) =>
    folds.some(({ first, last, kind }) => kind !== 'block' && first < line && line < last)
      ? undefined
      : slotOf(source.line(line).slice(0, column), options.settings)
  return { lines, occurrences, headers, folds, slotAt, regions: () => regionsIn(lines) }
}

function scanBlocks(scanner: Scanner, from: number, end: number, depth = 0, around?: string): void {
  const { source, state, isOlder } = scanner
  const { onlyIncludes } = scanner.options
  let waiting: { line: number; values: Value[] } | undefined
  for (let index = from, next = from; index < end; index = next) {
    const kind = isOlder ? older.olderKindOf(state, index, end) : kindOf(state, index, end)
    const line = source.line(index)
    const values = waiting?.values ?? []
    const closer = kind === 'fence' || kind === 'comment-block' ? closerOf(state, index, end) : index
    const close = closer < 0 ? end : closer
    const fold = { first: index, last: Math.min(close, end - 1) }
    next = close + 1
    switch (kind) {
      case 'blank':
      case 'comment':
        continue
      case 'comment-block':
        scanner.folds.push({ ...fold, kind: 'comment' })
        continue
      case 'variable':
        scanVariable(scanner, index, (isOlder ? older.VARIABLE : VARIABLE).exec(line) as RegExpExecArray)
        continue
      case 'control':
        scanCondition(scanner, scanner.line(index))
        continue
      case 'label':
        scanInline(scanner, scanner.line(index))
        continue
      case 'arguments':
        waiting = { line: index, values: scanArguments(scanner, insideBrackets(source, index)) }
        continue
      case 'header': {
        if (onlyIncludes) break
        const [prefix] = HEADER.exec(line) as RegExpExecArray
        const [level, text] = [prefix.trimEnd().length, line.slice(prefix.length).trim()]
        scanner.headers.push({ level, text, line: index, first: waiting?.line ?? index, last: index })
        scanNode(scanner, values, text)
        scanInline(scanner, scanner.line(index, prefix.length))
        break
      }
      case 'command':
      case 'include': {
        const [prefix, type = ''] = (older.COMMAND.exec(line) ?? INCLUDE.exec(line.trimEnd())) as RegExpExecArray
        if (type === '#include') scanDirective(scanner, index, 'mau')
        else {
          const start = prefix.lastIndexOf(type)
          scanner.add('include', scanner.line(index, start, start + type.length))
          scanInclude(scanner, type, scanArguments(scanner, scanner.line(index, prefix.length)), values)
        }
        break
      }
      case 'fence': {
        if (onlyIncludes && !/^[<:]/m.test(scanner.text(source.startOf(index), source.startOf(close)).text)) break
        const about = source.lines.slice(index + 1, Math.min(close, index + 20)).join('\n')
        const { alias, engine, hasVariables } = scanBlock(scanner, values, about, around === 'cards' ? 'card' : '')
        scanner.folds.push({ ...fold, kind: engine === 'default' || engine === 'table' ? 'block' : 'literal' })
        if (engine === 'table') {
          for (let row = index + 1; row < close; row++)
            if (!source.line(row).startsWith('//')) scanInline(scanner, scanner.line(row))
        } else if (engine !== 'default') {
          scanLiteral(scanner, index + 1, close, engine === 'raw' ? 'html' : hasVariables ? 'template' : 'text')
        } else if (depth < scanner.settings.limits.nesting) scanBlocks(scanner, index + 1, close, depth + 1, alias)
        break
      }
      default: {
        if (onlyIncludes && !isOlder) break
        if (waiting) scanNode(scanner, values)
        const run = runsAt(scanner, kind, index, end)
        for (const lines of run.runs) {
          const marker = kind === 'list-item' ? LIST_ITEM.exec(source.line(lines[0] as number))?.[0].length : 0
          scanInline(scanner, new JoinedLines(source, lines, marker))
        }
        next = run.next
      }
    }
    waiting = undefined
  }
}

/** The lines that a macro may span: those of an item, and in Mau 3 and 4 those of a paragraph. */
function runsAt({ state, isOlder }: Scanner, kind: older.OlderKind, index: number, end: number) {
  if (isOlder) return older.constructAt(state, index, end)
  const { lines, next } = kind === 'list-item' ? runOfText(state, index, end) : { lines: [index], next: index + 1 }
  return { runs: [lines], next }
}

function scanLiteral(scanner: Scanner, from: number, to: number, reading: Reading): void {
  const { source } = scanner
  const text = scanner.text(source.startOf(from), source.startOf(to))
  if (reading === 'html') scanner.addHtml(text)
  if (reading === 'template') scanTemplate(scanner, text)
  for (let index = from; scanner.isOlder && index < to; index++) {
    if (older.isDirective(source, index)) scanDirective(scanner, index, reading)
  }
}

/** The path of `::#include:` has no quotes, escapes or variables. */
function scanDirective(scanner: Scanner, index: number, via: Reading): void {
  const line = scanner.source.line(index).trimEnd()
  const path = line.slice(older.DIRECTIVE.length).trimStart()
  if (path) scanner.add('path', scanner.line(index, line.length - path.length, line.length), { via })
}

/** A section ends before the next header that is not below it, or with the block around it. */
function closeSections({ headers, folds, source: { lines } }: Scanner): void {
  const open: Header[] = []
  const close = (level: number, next: number) => {
    for (let header = open.at(-1); header && header.level >= level; header = open.at(-1)) {
      open.pop()
      const { line } = header
      const block = folds.findLast(({ first, last }) => first < line && line < last)
      header.last = Math.min(next, block?.last ?? next) - 1
      while (header.last > line && lines[header.last]?.trim() === '') header.last--
    }
  }
  for (const header of headers) {
    close(header.level, header.first)
    open.push(header)
  }
  close(0, lines.length)
}
