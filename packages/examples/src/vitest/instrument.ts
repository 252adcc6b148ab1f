import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Program } from 'acorn'
import { codeOf, type Example, type Line, type Module, type Place, placeIn } from '../example/example.ts'
import { type Assertion, assertionsIn, type Range } from './assertions.ts'
import type { Check } from './check.ts'
import { MappedCode } from './mapped-code.ts'
import { parseModule, type Syntax } from './syntax.ts'

export interface PlacedCheck {
  check: Check
  at: Place
  /** Where the value is written, with the code of its first line before and after `from`. */
  written?: { from: Place; to: Place; before: string; after: string; indent: string }
}

export interface Instrumented {
  module: Module
  /** The extension by which Vite compiles it. */
  language: string
  /** Nothing if it has a syntax error, which is among the checks. */
  code: MappedCode | undefined
  imports: string[]
}

interface Insertion {
  offset: number
  text: string
  place?: Place
}

export const RUNTIME = fileURLToPath(new URL('runtime.js', import.meta.url))
const RUN = '__example'

/** A module of an example, with calls of the runtime where its blocks start and its assertions stand. */
export function instrument(module: Module, example: Example, key: string, checks: PlacedCheck[]): Instrumented {
  const extension = extname(module.path).slice(1)
  const language = extension === 'json' ? 'js' : extension.replace(/^[cm]/, '')
  const source = codeOf(module)
  if (extension === 'json') {
    const code = merged(module.lines, [{ offset: 0, text: 'export default ' }])
    return { module, language, code, imports: [] }
  }
  const lines = new Lines(module, example)
  let syntax: Syntax
  try {
    syntax = parseModule(source, language)
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error)) throw error
    const offset = Number(error.pos)
    const message = `This example has a syntax error: ${error.message.replace(/ \(\d+:\d+\)$/, '')}`
    checks.push({ check: { kind: 'invalid', block: lines.blockAt(offset), message }, at: lines.placeAt(offset) })
    return { module, language, code: undefined, imports: [] }
  }

  const header = `import { runOf as __runOf } from ${JSON.stringify(RUNTIME)};const ${RUN} = __runOf('${key}');\n`
  const insertions = [{ offset: 0, text: header }, ...blockMarks(syntax.program, lines)]
  for (const assertion of assertionsIn(source, syntax, language)) {
    // The rest of a file that `<< source:` shows a part of is only there to make that part run.
    if (!lines.isInBlock(assertion.comment.start)) continue
    const placed = checkOf(assertion, lines)
    insertions.push(...callsFor(assertion, checks.push(placed) - 1, placed.at))
  }
  const imports = syntax.program.body.flatMap((node) =>
    'source' in node && node.source ? [String(node.source.value)] : [],
  )
  return { module, language, code: merged(module.lines, insertions), imports }
}

/** Tells the runtime which block each statement is in, and whether what it prints is that block's output. */
function blockMarks({ body }: Program, lines: Lines): Insertion[] {
  let previous = ''
  return body.flatMap((statement) => {
    const text = `;${RUN}.enter(${lines.blockAt(statement.start)}, ${lines.overlapsBlock(statement)});`
    if (text === previous) return []
    previous = text
    return [{ offset: statement.start, text }]
  })
}

function checkOf(assertion: Assertion, lines: Lines): PlacedCheck {
  const { comment } = assertion
  const at = lines.placeAt(comment.start)
  const block = lines.blockAt(comment.start)
  if (assertion.kind === 'invalid') return { check: { kind: 'invalid', block, message: assertion.message }, at }
  if (assertion.kind === 'throws')
    return { check: { kind: 'throws', block, name: assertion.name, message: assertion.message }, at }
  const [from, to] = [lines.placeAt(assertion.written.start), lines.placeAt(assertion.written.end)]
  const { text, place } = lines.lineAt(comment.start)
  const before = text.slice(0, from.column - place.column)
  const indent = ' '.repeat(place.column - 1) + text.slice(0, text.search(/\S/))
  // More lines in a file of code would move what `lines=` shows of it.
  const isOneLine = comment.type === 'Block' || (lines.isFromFile(comment.start) && from.line === to.line)
  const check: Check = { kind: 'value', block, isEmpty: assertion.expected === '', isOneLine }
  return { check, at, written: { from, to, before, after: text.slice(before.length), indent } }
}

function callsFor(assertion: Assertion, number: number, place: Place): Insertion[] {
  if (assertion.kind === 'invalid') return []
  const [before, after] =
    assertion.kind === 'value'
      ? [`${RUN}.value(${number}, (`, `), () => (${assertion.expected || 'undefined'}))`]
      : ['try { ', `; ${RUN}.returned(${number}) } catch (error) { ${RUN}.threw(${number}, error) }`]
  return [
    { offset: assertion.subject.start, text: before },
    { offset: assertion.subject.end, text: after, place },
  ]
}

function merged(lines: Line[], insertions: Insertion[]): MappedCode {
  const code = new MappedCode()
  // What ends one statement goes before what starts the next.
  const waiting = insertions.toSorted((a, b) => a.offset - b.offset || Number(!a.place) - Number(!b.place))
  let start = 0
  for (const line of lines) {
    let done = 0
    while (waiting[0] && waiting[0].offset <= start + line.text.length) {
      const { offset, text, place } = waiting.shift() as Insertion
      code.copy(line.text.slice(done, offset - start), placeIn(line, done))
      done = offset - start
      code.add(text, place ?? placeIn(line, done))
    }
    code.copy(line.text.slice(done), placeIn(line, done))
    code.add('\n')
    start += line.text.length + 1
  }
  return code
}

/** Finds the line, the place and the block of an offset in a module's code. */
class Lines {
  readonly #lines: { line: Line; start: number; block: number }[] = []
  readonly #example: Example

  constructor({ lines }: Module, example: Example) {
    this.#example = example
    const blocks = new Map(example.blocks.flatMap((block, index) => block.lines.map((line) => [line, index] as const)))
    let start = 0
    for (const line of lines) {
      this.#lines.push({ line, start, block: blocks.get(line) ?? 0 })
      start += line.text.length + 1
    }
  }

  lineAt(offset: number): Line {
    return this.#at(offset).line
  }

  placeAt(offset: number): Place {
    const { line, start } = this.#at(offset)
    return placeIn(line, offset - start)
  }

  blockAt(offset: number): number {
    return this.#at(offset).block
  }

  isInBlock(offset: number): boolean {
    return this.lineAt(offset).node !== undefined
  }

  isFromFile(offset: number): boolean {
    return this.lineAt(offset).place.file !== this.#example.blocks[this.blockAt(offset)]?.node.position.file
  }

  overlapsBlock({ start, end }: Range): boolean {
    return this.#lines.some(({ line, start: from }) => line.node && from < end && from + line.text.length >= start)
  }

  #at(offset: number) {
    return this.#lines.findLast(({ start }) => start <= offset) as { line: Line; start: number; block: number }
  }
}
