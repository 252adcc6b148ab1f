import { basename, dirname, resolve } from 'node:path'
import { type NodeOf, walk } from '@mau-js/core'
import { errorAt, Span } from '@mau-js/core/internal/diagnostics'
import { codeOf } from '@mau-js/core/internal/tree'
import MagicString from 'magic-string'
import type { Framework } from '../../framework.ts'
import type { Page } from '../../page.ts'
import { relativeSpecifier, withSlashes } from '../../request.ts'
import type { ModuleSource } from '../../result.ts'
import { isLive } from '../live-blocks.ts'

type SourceNode = NodeOf<'source'>

/** Only those that start a line, since a glob or a URL in a string may look like one. */
const COMMENTS = /^[ \t]*(?:\/\*[\s\S]*?\*\/|\/\/.*)/gm
const DEFAULT_EXPORT = /(?:^|[;}])\s*export\s*(?:default\b|\{[^}]*\bdefault\s*[,}])/m

const IMPORT =
  /(?<=(?:^|[;>])[ \t]*(?:import|export)(?!\s+type\b)(?:[\w$*{},\s]{0,2000}from)?\s*["']|\bimport\(\s*["'])[^"'\n]+(?=["'])/gm

/** The specifiers that code imports. It may be of any framework, so no one parser would read it. */
export function importsIn(code: string): RegExpExecArray[] {
  return [...code.matchAll(IMPORT)]
}

export function hasDefaultExport(code: string): boolean {
  return DEFAULT_EXPORT.test(code.replace(COMMENTS, ''))
}

/** In reading order. A block's number, from 1, is how its module is asked for. */
export function liveBlocksOf({ compilation }: Page): SourceNode[] {
  const blocks = new Set<SourceNode>()
  walk(compilation.document.tree, (node) => void (isLive(node) && blocks.add(node)))
  return [...blocks]
}

/** With the lines that a plugin hides from the reader. */
function whole(node: SourceNode): SourceNode {
  return node.allLines ? { ...node, content: node.allLines } : node
}

/** The file that `<< source:` showed, which is then what runs. */
export function shownFileOf(node: SourceNode): string | undefined {
  const [first] = whole(node).content
  return first && first.position.file !== node.position.file ? first.position.file : undefined
}

export function codeThatRuns(node: SourceNode): string {
  const first = whole(node).content[0]?.position
  return shownFileOf(node) && first instanceof Span ? first.source.text : codeOf(whole(node))
}

export function checkRunnable(node: SourceNode, framework: Framework): void {
  const { language, position, attributes } = node
  if (!framework.languages.includes(language)) {
    const hint = framework.hintFor?.(language) ?? `Its live blocks are written in ${framework.languages.join(' or ')}.`
    throw errorAt(position, 'bad-live-block', `${framework.name} cannot run a block in "${language}".`, hint)
  }
  const { show = 'both' } = attributes.kwargs
  if (show !== 'both' && show !== 'result') {
    throw errorAt(position, 'bad-arguments', `show must be "both" or "result", not "${show}".`)
  }
  if (language.endsWith('sx') && !hasDefaultExport(codeThatRuns(node))) {
    const hint = 'Write "export default" before the component that should run.'
    throw errorAt(position, 'bad-live-block', 'This live block has no default export.', hint)
  }
}

/**
 * A live block's code as a module. It keeps its lines and columns, so that even a tool that ignores the source map
 * points at the right place.
 */
export function liveModule(page: Page, number: number): Pick<ModuleSource, 'code' | 'map'> {
  const node = liveBlocksOf(page).map(whole)[number - 1]
  // A bundler may ask once more for a block that has just been deleted.
  if (!node) return { code: '' }
  const lines = node.content.flatMap(({ position, lineContent }) =>
    position instanceof Span ? [{ position, lineContent }] : [],
  )
  const [first] = lines
  // A filter may have written the code, and then it is in no file.
  const written = lines.every(({ position, lineContent }) =>
    position.source.text.startsWith(lineContent, position.start),
  )
  if (!first || !written || lines.length < node.content.length) return { code: `${codeOf(node)}\n` }

  const { source, start, line } = first.position
  const text = new MagicString(source.text)
  if (start > 0) text.remove(0, start)
  if (dirname(source.name) !== dirname(page.file)) {
    // The module stands beside the document, and this block in a file that the document includes.
    for (const { 0: specifier, index } of importsIn(source.text.slice(start, lines.at(-1)?.position.end))) {
      if (!specifier.startsWith('.')) continue
      const moved = relativeSpecifier(resolve(dirname(source.name), specifier), page.file)
      text.update(start + index, start + index + specifier.length, moved)
    }
  }
  let kept = start
  for (const { position, lineContent } of lines) {
    // All between two lines of code goes, but for the line break.
    if (position.start - 1 > kept) text.remove(kept, position.start - 1)
    kept = position.start + lineContent.length
  }
  if (kept < source.text.length) text.remove(kept, source.text.length)
  text.prepend('\n'.repeat(line - 1)).append('\n')
  const { version, file, sources, sourcesContent, names, mappings } = text.generateMap({
    source: withSlashes(source.name),
    file: basename(source.name),
    includeContent: true,
    hires: 'boundary',
  })
  return {
    code: text.toString(),
    map: { version, file, sources, sourcesContent: sourcesContent as string[], names, mappings },
  }
}
