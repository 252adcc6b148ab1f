import type { Settings } from '@mau-js/core/internal/pipeline'
import {
  type Argument,
  closerOf,
  closingRule,
  findClosers,
  HEADER,
  INCLUDE,
  kindOf,
  SourceFile,
  VARIABLE,
} from '@mau-js/core/internal/syntax'
import { LineScanner, parameterOf } from './line.ts'
import type { Syntax } from './syntax.ts'

type Aliases = Settings['aliases']

/** An arguments line that waits for its node. */
interface Waiting {
  scanner: LineScanner
  line: number
  list: Argument[]
}

const WITH_FILE = ['mau', 'image', 'raw', 'source', 'table']
const YAML_KEY = /^( *)([\p{L}\p{N}_$][\p{L}\p{N}_$.-]*)[ \t]*:(?:[ \t]+(.*))?$/u

/**
 * Reads a file with the parser's own grammar of lines, but keeps what the parser drops: the variables, and the nodes
 * that a control leaves out. A rename must reach those too.
 */
export function scan(text: string, aliases: Aliases): Syntax {
  const source = new SourceFile('', text)
  const state = { source, closers: findClosers(source) }
  const syntax: Syntax = { lines: source.lines, occurrences: [], headers: [], folds: [] }
  /** The closing fences of the blocks that are open. */
  const ends: number[] = []
  let waiting: Waiting | undefined

  for (let line = scanFrontMatter(source, syntax); line < source.lines.length; line++) {
    const end = ends.at(-1) ?? source.lines.length
    if (line === end) {
      ends.pop()
      continue
    }
    const kind = kindOf(state, line, end)
    if (kind === 'blank' || kind === 'comment') continue
    const scanner = new LineScanner(source, line, syntax.occurrences)
    const closer = kind === 'fence' || kind === 'comment-block' ? closerOf(state, line, end) : line
    const last = closer < 0 ? end - 1 : closer
    switch (kind) {
      case 'comment-block':
        syntax.folds.push({ first: line, last, kind: 'comment' })
        line = last
        continue
      case 'variable':
        scanVariable(scanner)
        continue
      case 'control':
        scanner.condition('@if'.length)
        continue
      case 'label':
        scanner.inline()
        continue
      case 'arguments':
        waiting = { scanner, line, list: scanArguments(scanner, 1, scanner.text.lastIndexOf(']')) }
        continue
      case 'header':
        scanHeader(scanner, line, waiting, syntax)
        break
      case 'include':
        scanInclude(scanner, waiting)
        break
      case 'fence': {
        const engine = engineOf(waiting?.list ?? [], aliases)
        const isLiteral = engine !== 'default' && engine !== 'table'
        syntax.folds.push({ first: line, last, kind: isLiteral ? 'literal' : 'block' })
        if (waiting) scanBlockNames(waiting, source.lines.slice(line + 1, Math.min(last, line + 20)))
        if (!isLiteral && closer >= 0) ends.push(closer)
        if (isLiteral && waiting?.list.some(({ key, value }) => key === 'variables' && value === 'true')) {
          for (let inner = line + 1; inner < last; inner++)
            new LineScanner(source, inner, syntax.occurrences).inline(0, { macros: false })
        }
        if (isLiteral) line = last
        break
      }
      default:
        scanner.inline()
    }
    waiting = undefined
  }
  closeSections(syntax)
  return syntax
}

/** Gives the first line after it. A nested key is a variable with a dotted name. */
function scanFrontMatter(source: SourceFile, { occurrences, folds }: Syntax): number {
  const close = closingRule(source)
  if (close === undefined) return 0
  folds.push({ first: 0, last: close, kind: 'literal' })
  let around: { indent: number; key: string; isLeaf: boolean }[] = []
  for (let line = 1; line < close; line++) {
    const [, { length: indent } = '', key, value = ''] = YAML_KEY.exec(source.line(line)) ?? []
    if (key === undefined) continue
    const outer = around.filter((one) => one.indent < indent)
    // Under a key that has a value, such as `|`, this is a line of text.
    if (outer.at(-1)?.isLeaf) continue
    around = [...outer, { indent, key, isLeaf: /^[^#]/.test(value) }]
    const name = around.map((one) => one.key).join('.')
    occurrences.push({ kind: 'variable', name, line, start: indent, end: indent + key.length, defines: true })
  }
  return close + 1
}

function scanVariable(scanner: LineScanner): void {
  const [prefix, sign, name = ''] = VARIABLE.exec(scanner.text) as RegExpExecArray
  const value = sign ? String(sign === '+') : scanner.text.slice(prefix.length).trim()
  scanner.add('variable', name, sign ? 2 : 1, { defines: true, value })
  scanner.inline(prefix.length)
}

function scanArguments(scanner: LineScanner, from: number, to: number): Argument[] {
  scanner.inline(from, { macros: false })
  const list = scanner.arguments(from, to)
  for (const argument of list) {
    const { key, value, start, quoted } = argument
    if (key === undefined && !quoted && /^@[\w-]+$/.test(value)) scanner.add('alias', value.slice(1), start + 1)
    if (key === 'href') scanner.addValue('path', argument, { via: 'link' })
    if (key?.startsWith('call:')) {
      const name = key.slice('call:'.length)
      scanner.add('variable', name, scanner.text.lastIndexOf(key, start) + 5, { defines: true, value, via: 'call' })
    }
  }
  return list
}

function scanHeader(scanner: LineScanner, line: number, waiting: Waiting | undefined, { headers }: Syntax): void {
  const [prefix] = HEADER.exec(scanner.text) as RegExpExecArray
  const text = scanner.text.slice(prefix.length).trim()
  headers.push({ level: prefix.trimEnd().length, text, line, first: waiting?.line ?? line, last: line })
  scanner.inline(prefix.length)
  for (const argument of waiting?.list ?? []) {
    if (['name', 'id', 'internal_id'].includes(argument.key ?? ''))
      waiting?.scanner.addValue('header', argument, { defines: true, value: text })
  }
}

function scanInclude(own: LineScanner, waiting: Waiting | undefined): void {
  const [prefix, type = ''] = INCLUDE.exec(own.text.trimEnd()) as RegExpExecArray
  own.add('include', type, prefix.lastIndexOf(type))
  const inline = scanArguments(own, prefix.length, own.text.length)
  const { scanner, list } = inline.length === 0 && waiting ? waiting : { scanner: own, list: inline }
  const first = parameterOf(list, type === 'blockgroup' ? 'group' : 'uri')
  if (first && type === 'blockgroup') scanner.addValue('group', first)
  else if (first && WITH_FILE.includes(type)) scanner.addValue('path', first, { via: type })
}

function scanBlockNames({ scanner, list }: Waiting, lines: string[]): void {
  for (const argument of list) {
    const { key } = argument
    if (key === 'footnote' || key === 'group')
      scanner.addValue(key, argument, { defines: true, value: lines.join('\n') })
  }
}

function engineOf(list: readonly Argument[], aliases: Aliases): string {
  const written = list.findLast(({ key }) => key === 'engine')?.value
  const unnamed = list.filter(({ key, quoted }) => key === undefined && !quoted).map(({ value }) => value)
  // So Mau 3 and 4 wrote it.
  if (written === undefined && (unnamed[0] === 'source' || unnamed.includes('*source'))) return 'source'
  const alias = unnamed.find((value) => value.startsWith('@'))?.slice(1) ?? ''
  return written ?? String(aliases.get(alias)?.args?.engine ?? 'default')
}

/** A section ends before the next header that is not below it, or with the block around it. */
function closeSections({ headers, folds, lines }: Syntax): void {
  const open: typeof headers = []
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
