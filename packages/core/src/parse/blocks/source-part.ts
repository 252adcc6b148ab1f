import { errorAt } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/nearest.ts'
import { type SourceFile, Span } from '../../source/source-file.ts'
import { sourceLine } from '../../tree/common-nodes.ts'
import type { SourceLineNode } from '../../tree/nodes.ts'
import type { Parameters } from '../attributes.ts'
import { skipSpaces } from '../characters.ts'
import { LIST_ITEM } from '../lines.ts'
import type { LineRange } from '../state.ts'

type ReadAs = 'code' | 'mau'

const RANGE = /^(\d+)(?:(-)(\d*))?$/
/** A line that is only a comment, in any language's signs: `// #region a`, `<!-- #endregion -->`, `# region a`. */
const REGION = /^[ \t]*(?:(?:[^\w\s"'`]{1,4}[ \t]*)?#|# |#pragma )(end)?region(?=$|[\s*])(.*)/
const COMMENT_END = /(?:\*\/\}?|-->|\*\)|#\}|%>)$/

/** Where the name of a language is not its files' extension, or their whole name. */
const LANGUAGES = new Map(
  Object.entries({
    cc: 'cpp',
    cjs: 'js',
    cs: 'csharp',
    cts: 'ts',
    cxx: 'cpp',
    ex: 'elixir',
    exs: 'elixir',
    gv: 'dot',
    h: 'c',
    hpp: 'cpp',
    htm: 'html',
    kt: 'kotlin',
    md: 'markdown',
    mjs: 'js',
    ml: 'ocaml',
    mts: 'ts',
    pl: 'perl',
    py: 'python',
    rb: 'ruby',
    rs: 'rust',
    svg: 'xml',
    txt: 'text',
    yml: 'yaml',
  }),
)

export function languageOfFile(uri: string): string {
  const name = uri.slice(uri.lastIndexOf('/') + 1).toLowerCase()
  if (name === 'dockerfile' || name === 'makefile') return name
  const extension = name.lastIndexOf('.') > 0 ? name.slice(name.lastIndexOf('.') + 1) : ''
  return LANGUAGES.get(extension) ?? (extension || 'text')
}

/** The whole file as it is, or the part that `lines=` or `region=` names, dedented. */
export function partOfFile(source: SourceFile, parameters: Parameters, at: Span): SourceLineNode[] {
  const part = chosenLines(source, parameters, at, 'code')
  const indent = part ? sharedIndent(part.map((index) => source.line(index))) : 0
  const lines = (part ?? [...source.lines.keys()]).map((index, number) => {
    const { start, end } = source.lineSpan(index)
    const position = new Span(source, Math.min(start + indent, end), end)
    return sourceLine(source.line(index).slice(indent), number + 1, position)
  })
  const highlighted = parameters.named('highlight')
  for (const index of highlighted === undefined ? [] : linesInRanges(lines.length, highlighted, at, 'highlight'))
    (lines[index] as SourceLineNode).highlightStyle = 'default'
  return lines
}

/** The runs of lines that `lines=` or `region=` names in a Mau file, if either is given. */
export function partOfDocument(source: SourceFile, parameters: Parameters, at: Span): LineRange[] | undefined {
  const part = chosenLines(source, parameters, at, 'mau')
  if (!part) return undefined
  const runs: LineRange[] = []
  for (const index of part) {
    const last = runs.at(-1)
    if (last?.[1] === index) last[1]++
    else runs.push([index, index + 1])
  }
  return runs
}

function chosenLines(source: SourceFile, parameters: Parameters, at: Span, readAs: ReadAs): number[] | undefined {
  const ranges = parameters.named('lines')
  const region = parameters.named('region')
  if (ranges !== undefined && region !== undefined) {
    throw errorAt(at, 'bad-arguments', 'A part of a file is named by lines= or by region=, not both.')
  }
  if (ranges !== undefined) return linesInRanges(source.lines.length, ranges, at, 'lines')
  return region === undefined ? undefined : linesInRegion(source, region, at, readAs)
}

/** `3-9`, `3`, `3-` to the end, or several of those in order. */
function linesInRanges(count: number, ranges: string, at: Span, name: 'lines' | 'highlight'): number[] {
  const indexes: number[] = []
  for (const range of ranges.split(',')) {
    const [, from, dash, to] = RANGE.exec(range.trim()) ?? []
    const first = Number(from)
    const last = dash ? Number(to || Math.max(first, count)) : first
    if (!(first > (indexes.at(-1) ?? -1) + 1 && last >= first)) {
      const hint = `Lines count from 1 and go upward. Write ${name}=3-9, ${name}=3, ${name}=3- or ${name}="1-2, 7-9".`
      throw errorAt(at, 'bad-arguments', `"${ranges}" is not a range of lines.`, hint)
    }
    if (last > count) {
      const whole = name === 'lines' ? 'the file' : 'the code that is shown'
      throw errorAt(at, 'missing-lines', `There is no line ${last}: ${whole} ends at line ${count}.`)
    }
    for (let line = first; line <= last; line++) indexes.push(line - 1)
  }
  return indexes
}

/**
 * The lines of every region of that name. In code, the comments that mark regions inside it are left out. In Mau they
 * stay for the parser to skip, since a gap would end a paragraph or a block.
 */
function linesInRegion(source: SourceFile, wanted: string, at: Span, readAs: ReadAs): number[] {
  const indexes: number[] = []
  let opened = -1
  let depth = 0
  for (const [index, line] of source.lines.entries()) {
    const { mark, isEnd, name } = regionMarkOf(line)
    // In Mau, `# region` is an item of a list.
    if (!mark || (readAs === 'mau' && LIST_ITEM.test(line))) {
      if (depth > 0) indexes.push(index)
      continue
    }
    const wasInside = depth > 0
    if (isEnd) {
      depth = name === wanted ? 0 : Math.max(0, depth - 1)
    } else {
      if (depth === 0 && name === wanted) opened = index
      if (depth > 0 || name === wanted) depth++
    }
    if (readAs === 'mau' && wasInside && depth > 0) indexes.push(index)
  }
  if (opened < 0) {
    const hint =
      didYouMean(wanted, regionsIn(source.lines)) ?? `Mark it with the comments "#region ${wanted}" and "#endregion".`
    throw errorAt(at, 'missing-region', `The file has no region "${wanted}".`, hint)
  }
  if (depth === 0) return indexes
  const hint = `It starts at line ${opened + 1} of the file. End it with the comment "#endregion".`
  throw errorAt(at, 'missing-region', `The region "${wanted}" is never closed.`, hint)
}

export function regionsIn(lines: readonly string[]): string[] {
  return lines.map(regionMarkOf).flatMap(({ isEnd, name }) => (name && !isEnd ? [name] : []))
}

function regionMarkOf(line: string) {
  const [mark, isEnd, rest = ''] = REGION.exec(line) ?? []
  return { mark, isEnd, name: rest.trim().replace(COMMENT_END, '').trim() }
}

/** How many characters of white space start every line that is not blank. */
function sharedIndent(lines: string[]): number {
  let shared: string | undefined
  for (const line of lines) {
    const end = skipSpaces(line, 0)
    if (end === line.length) continue
    shared ??= line.slice(0, end)
    let length = 0
    while (length < shared.length && line[length] === shared[length]) length++
    shared = shared.slice(0, length)
  }
  return shared?.length ?? 0
}
