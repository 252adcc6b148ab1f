import { type BlockNode, build } from '@mau-js/core'
import { isKnownLanguage } from '@mau-js/core/internal/write'
import type { Code, RootContent } from 'mdast'
import type { MarkerLine } from '../read/nodes.ts'
import { type CodeLine, linesOfCode } from './code-comments.ts'
import type { Conversion } from './conversion.ts'
import { type FenceOptions, readFenceOptions } from './fence-options.ts'
import { PART } from './include-page.ts'
import { attached, engine, include, type Options } from './nodes.ts'

const ENGINE_PACKAGES = new Map([
  ['math', 'temml'],
  ['mermaid', 'beautiful-mermaid'],
])
/** Python-Markdown names the language of indented code on its first line. With `#!` the lines are numbered. */
const LANGUAGE_LINE = /^(:::|#!)([\w+#.-]+)[ \t]*((?:hl_lines=.*)?)(?:\n|$)/
const SNIPPET = /^<<<\s*(.+?)(?:#([\w.-]+))?\s*(?:\{([\d\s,-]*)([^}]*)\})?\s*(\[.*\])?$/
export const MKDOCS_SNIPPET = /^-+8<-+ +["']([^"'\n:]+)["']$/
const REGION = /^\W*#(?: |pragma )?(end)?region\b\s*([\w.-]*\w)?/
const INCLUDE_IN_CODE = /<!--\s*@include:\s*(.+?)\s*-->/
const TWOSLASH_CUT = /^\s*\/\/ ?---cut(?:-before)?---$/

/** The code of a block as its old site showed it, and what was said about it. */
export function readCode({ lang, meta, value }: Code): { lines: CodeLine[]; options: FenceOptions } {
  const [first = '', sign, name, more] = (lang ? undefined : LANGUAGE_LINE.exec(value)) ?? []
  const info = first ? [name, more, sign === '#!' && 'line-numbers'] : [lang, meta]
  const options = readFenceOptions(info.filter(Boolean).join(' '))
  return { lines: linesOfCode(value.slice(first.length), options), options }
}

export function convertCode(node: Code, conversion: Conversion): BlockNode | BlockNode[] {
  const { lines, options } = readCode(node)
  const snippet = conversion.flavour === 'mkdocs' && /^\s*-+8<-+/m.test(node.value)
  const path = snippet ? MKDOCS_SNIPPET.exec(node.value.trim())?.[1] : undefined
  if (path) {
    conversion.keptAsWritten.add(node)
    return includeCode(path, options, node, conversion)
  }
  const included = conversion.flavour === 'vitepress' ? INCLUDE_IN_CODE.exec(node.value) : null
  const [, file, region, from] = (included?.[0] === node.value.trim() && PART.exec(included[1] ?? '')) || []
  if (file && from === undefined && conversion.site.includedFile(file)) {
    conversion.keptAsWritten.add(node)
    if (region) options.kwargs.region = region
    return includeCode(file, options, node, conversion)
  }
  // VitePress leaves it as text if there is no such file, as in a page about includes.
  if (included && conversion.site.includedFile(PART.exec(included[1] ?? '')?.[1] ?? '')) {
    conversion.needs.loss = 'an include is not carried over'
    conversion.warn(node, 'The include in this code is only text in Mau.', 'Write << source:PATH.')
  }
  if (/-vue\b/.test(node.lang ?? '') && node.value.includes('{{'))
    conversion.warn(
      node,
      "Vue's {{ }} in this code is only text in Mau.",
      'With variables=true, a block takes variables.',
    )
  if (snippet) conversion.warn(node, 'The snippet in this code is only text in Mau.', 'Write << source:PATH.')
  const { language, tags, kwargs } = options
  const library = ENGINE_PACKAGES.get(language)
  if (library) {
    conversion.needs.packages.add(library)
    return engine(language, node.value, { title: optionsOf(options, node, conversion).title })
  }
  dropStaleWords(options, lines)
  // Twoslash hides what stands above its cut.
  const cut = tags.includes('twoslash') ? lines.findLastIndex(({ code }) => TWOSLASH_CUT.test(code)) : -1
  if (cut > 0) kwargs.collapse ??= `1-${cut + 1}`

  const source = build.source(lines.map(({ code }) => `${code}\n`).join(''), language || 'text')
  for (const [index, line] of source.content.entries()) line.highlightStyle = lines[index]?.style ?? null
  return { ...source, ...attached(optionsOf(options, node, conversion)) }
}

/** Other tools pass over a marked word that the code no longer has, and Mau would warn of it in every build. */
function dropStaleWords({ words, unknown }: FenceOptions, lines: readonly CodeLine[]): void {
  for (const kind of ['mark', 'ins', 'del'] as const) {
    const stale = words[kind].filter((word) => !lines.some(({ code }) => isMarked(word, code)))
    words[kind] = words[kind].filter((word) => !stale.includes(word))
    unknown.push(...stale.map((word) => `${kind}=${word}`))
  }
}

function isMarked(written: string, code: string): boolean {
  const word = written.replaceAll('\\,', ',')
  try {
    return /^\/.+\/$/.test(word) ? new RegExp(word.slice(1, -1)).test(code) : code.includes(word)
  } catch {
    return false
  }
}

/** VitePress's `<<< PATH#region{1,3 language} [title]`. */
export function convertSnippet(node: MarkerLine, conversion: Conversion): BlockNode[] {
  const [, path = '', region, ranges = '', more = '', title = ''] = SNIPPET.exec(node.value) ?? []
  const options = readFenceOptions(`${more.trim() || ' '} ${ranges.trim() && `{${ranges}}`} ${title}`)
  if (region) options.kwargs.region = region
  return includeCode(path, options, node, conversion)
}

export function includeCode(
  path: string,
  options: FenceOptions,
  node: RootContent,
  conversion: Conversion,
): BlockNode[] {
  const file = conversion.site.includedFile(path)
  if (!file) {
    conversion.needs.loss = 'an include is not carried over'
    conversion.keepAsComment(
      node,
      conversion.written(node),
      `"${path}" is not there, so its include`,
      `Once it is, write << source:${path}.`,
    )
    return []
  }
  const lines = [...options.styles].sort(([one], [other]) => one - other)
  const linesWhere = (isPlain: boolean) =>
    lines.flatMap(([line, style]) => ((style === 'default') === isPlain ? line : []))
  // Other tools pass over a line that the file no longer has.
  const highlighted = linesWhere(true).filter((line) => line > 0 && line <= lengthOf(file.text, options.kwargs.region))
  if (highlighted.length > 0) options.kwargs.highlight = rangesOf(highlighted)
  if (linesWhere(false).length > 0) options.unknown.push(`{${linesWhere(false)}}`)
  if (file.text?.includes('[!code '))
    conversion.warn(
      node,
      `The [!code …] comments in "${path}" are only text in Mau.`,
      'Name the lines with highlight=.',
    )
  const { uri } = file
  return [
    include('source', {
      ...optionsOf(options, node, conversion),
      args: options.language ? [uri, options.language] : [uri],
    }),
  ]
}

/** How many lines of a file are shown, or may be if its text is not at hand. */
function lengthOf(text: string | undefined, region: string | undefined): number {
  if (text === undefined) return Infinity
  const lines = text.replace(/\n$/, '').split('\n')
  const start = lines.findIndex((line) => REGION.exec(line)?.[2] === region && region !== undefined)
  if (start < 0) return lines.length
  let [depth, length] = [0, 0]
  for (const line of lines.slice(start)) {
    const mark = REGION.exec(line)
    if (!mark) length++
    else if (!mark[1]) depth++
    else if (--depth === 0) break
  }
  return length
}

/** `1, 3-4`, of numbers in order. */
function rangesOf(lines: readonly number[]): string {
  const runs: [from: number, to: number][] = []
  for (const line of lines) {
    const last = runs.at(-1)
    if (last?.[1] === line - 1) last[1] = line
    else runs.push([line, line])
  }
  return runs.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(', ')
}

function optionsOf(
  { language, title, words, kwargs, tags, unknown }: FenceOptions,
  node: RootContent,
  conversion: Conversion,
): Options {
  const { needs } = conversion
  const isUnknown = language !== '' && !isKnownLanguage(language) && !ENGINE_PACKAGES.has(language)
  if (isUnknown) needs.languages.add(language)
  for (const tag of tags) needs.tags.add(tag)
  const firstLine = { position: node.position && { start: node.position.start, end: node.position.start } }
  for (const option of unknown) conversion.keepAsComment(firstLine, option, `The option ${option}`)

  const marks = Object.entries(words).map(([kind, list]) => [kind, list.join(', ') || undefined])
  return {
    title: title?.trim() ? [build.text(title.trim())] : undefined,
    tags,
    kwargs: { ...Object.fromEntries(marks), ...kwargs, highlighter: isUnknown ? 'none' : undefined },
  }
}
