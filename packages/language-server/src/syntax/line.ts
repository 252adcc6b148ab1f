import {
  type Argument,
  closingBacktick,
  Excerpt,
  MacroFinder,
  type SourceFile,
  splitArguments,
} from '@mau-js/core/internal/syntax'
import type { Occurrence } from './syntax.ts'

const NOTABLE = /[\\`{[]/g
const VARIABLE = /\{([A-Za-z0-9_.+-]+)\}/y
const CONDITION = /^[ \t]*([A-Za-z0-9_.+-]+)/
const ELSEWHERE = /^(?:[a-z][a-z0-9+.-]*:|\/\/)/i
/** In characters. Macros inside each other would each be split again. */
const LONGEST_MACRO = 2000

/** The macros whose first value names something, with that value's name as a parameter. */
const NAMING = new Map<string, { parameter: string; kind: Occurrence['kind'] }>([
  ['link', { parameter: 'target', kind: 'path' }],
  ['image', { parameter: 'uri', kind: 'path' }],
  ['header', { parameter: 'header_id', kind: 'header' }],
  ['footnote', { parameter: 'name', kind: 'footnote' }],
])

/** Finds the names and paths in one line. */
export class LineScanner {
  readonly text: string
  readonly #line: number
  readonly #passage: Excerpt
  readonly #found: Occurrence[]

  constructor(source: SourceFile, line: number, found: Occurrence[]) {
    this.text = source.line(line)
    this.#line = line
    this.#passage = new Excerpt(source, source.startOf(line), this.text)
    this.#found = found
  }

  add(kind: Occurrence['kind'], name: string, start: number, more: Partial<Occurrence> = {}): void {
    this.#found.push({ kind, name, line: this.#line, start, end: start + name.length, ...more })
  }

  addValue(kind: Occurrence['kind'], { value, start, end, quoted }: Argument, more: Partial<Occurrence> = {}): void {
    if (kind !== 'path') this.add(kind, value, start, { end, quoted, ...more })
    else if (/^https?:/.test(value)) this.add('url', value, start, { end })
    if (kind !== 'path' || ELSEWHERE.test(value)) return

    const [, path = '', anchor] = more.via === 'link' ? (/^([^?#]*)[^#]*(?:#(.+))?/s.exec(value) ?? []) : ['', value]
    if (path) this.add(kind, path, start, { end: end - (value.length - path.length), quoted, ...more })
    if (anchor && (path === '' || path.endsWith('.mau')))
      this.add('header', anchor, end - anchor.length, { page: path || undefined })
  }

  /** Nothing for arguments that are not finished. */
  arguments(from: number, to: number): Argument[] {
    try {
      return splitArguments(this.#passage, from, to)
    } catch {
      return []
    }
  }

  condition(from: number): void {
    const [written = '', name] = CONDITION.exec(this.text.slice(from)) ?? []
    if (name) this.add('variable', name, from + written.length - name.length)
  }

  inline(from = 0, { macros = true } = {}): void {
    const { text } = this
    const finder = new MacroFinder(text)
    const lastDoubleBrace = text.lastIndexOf('}}')
    for (NOTABLE.lastIndex = from; NOTABLE.test(text); ) {
      const at = NOTABLE.lastIndex - 1
      let next = at + 1
      if (text[at] === '\\') next = at + 2
      else if (text[at] === '`') next = Math.max(at, closingBacktick(text, at)) + 1
      else if (text[at] === '[') next = macros ? this.#macro(finder, at) : next
      else if (text[at + 1] === '{' && lastDoubleBrace > at) next = text.indexOf('}}', at + 2) + 2
      else {
        VARIABLE.lastIndex = at
        const name = VARIABLE.exec(text)?.[1]
        if (name) this.add('variable', name, at + 1)
      }
      NOTABLE.lastIndex = next
    }
  }

  /** Gives the place to go on from, which is inside the macro: its text may hold others. */
  #macro(finder: MacroFinder, start: number): number {
    const macro = finder.at(start)
    if (!macro) return start + 1
    const { nameEnd, close } = macro
    const [name = '', condition] = this.text.slice(start + 1, nameEnd).split(/(?<=^if|^ifeval):/)
    this.add('macro', name, start + 1)
    if (name === 'math') return close + 1
    if (condition !== undefined) this.condition(start + name.length + 2)

    const naming = NAMING.get(name)
    const list =
      (naming || name === 'ifeval') && close - start < LONGEST_MACRO ? this.arguments(nameEnd + 2, close) : []
    const first = naming && parameterOf(list, naming.parameter)
    if (first) this.addValue(naming.kind, first, { via: name })
    if (name === 'ifeval') for (const value of list) this.addValue('variable', value)
    return start + 1
  }
}

/** By its name, else the first value that is not a tag, a subtype or an alias. */
export function parameterOf(list: readonly Argument[], name: string): Argument | undefined {
  const isPlain = ({ key, value, quoted }: Argument) =>
    key === undefined && (quoted || name === 'target' || !/^[#*@][^/]/.test(value))
  return list.findLast(({ key }) => key === name) ?? list.find(isPlain)
}
