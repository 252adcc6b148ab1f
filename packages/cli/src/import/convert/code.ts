import { type BlockNode, build } from '@mau-js/core'
import { isKnownLanguage } from '@mau-js/core/internal/write'
import type { Code, RootContent } from 'mdast'
import type { MarkerLine } from '../read/nodes.ts'
import { type CodeLine, linesOfCode } from './code-comments.ts'
import type { Conversion } from './conversion.ts'
import { type FenceOptions, readFenceOptions } from './fence-options.ts'
import { attached, engine, include, type Options } from './nodes.ts'

const ENGINE_PACKAGES = new Map([
  ['math', 'temml'],
  ['mermaid', 'beautiful-mermaid'],
])
/** Python-Markdown names the language of indented code on its first line. With `#!` the lines are numbered. */
const LANGUAGE_LINE = /^(:::|#!)([\w+#.-]+)[ \t]*((?:hl_lines=.*)?)(?:\n|$)/
const SNIPPET = /^<<<\s*(.+?)(?:#([\w.-]+))?\s*(?:\{([\d\s,-]*)([^}]*)\})?\s*(\[.*\])?$/
export const MKDOCS_SNIPPET = /^-+8<-+ +["']([^"'\n:]+)["']$/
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
  const uri = conversion.site.includedFile(path)
  if (uri === undefined) {
    conversion.keepAsComment(
      node,
      conversion.written(node),
      `"${path}" is not there, so its include`,
      `Once it is, write << source:${path}.`,
    )
    return []
  }
  if (options.styles.size > 0) options.unknown.push(`{${[...options.styles.keys()]}}`)
  return [
    include('source', {
      ...optionsOf(options, node, conversion),
      args: options.language ? [uri, options.language] : [uri],
    }),
  ]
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
