import { blame, errorAt, type Warn } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/nearest.ts'
import type { Highlighter, HighlightFunction } from '../../options/options.ts'
import type { Settings } from '../../options/settings.ts'
import type { Prepared } from '../../render/rendering.ts'
import type { SourceNode } from '../../tree/nodes.ts'
import { codeOf } from '../../tree/plain-text.ts'
import type { ResultCache } from '../cache.ts'
import { type Block, highlightCached } from './cached.ts'
import type { HighlightResult } from './job.ts'
import { lexerFor } from './own-lexers.ts'
import { splitHtmlLines } from './split-lines.ts'
import { type UserGrammar, userGrammarFor } from './user-grammars.ts'

export const PLAIN = new Set(['text', 'txt', 'plain', 'plaintext', 'none', 'output'])
const NAMES = ['shiki', 'pygments', 'none'] as const

interface Highlighting {
  node: SourceNode
  highlighter: Highlighter
  userGrammar: UserGrammar | undefined
}

/** The blocks that have a highlighter, each with its own. */
export function highlightingFor(sources: readonly SourceNode[], settings: Settings): Highlighting[] {
  const work: Highlighting[] = []
  for (const node of sources) {
    const highlighter = highlighterOf(node, settings)
    const userGrammar = settings.grammars && userGrammarFor(node.language, settings.grammars)
    if (highlighter !== 'none' && node.content.length > 0 && node.language !== 'ansi')
      work.push({ node, highlighter, userGrammar })
  }
  return work
}

/** Fills in `prepared`. */
export async function highlightAll(
  work: Highlighting[],
  prepared: Prepared,
  cache: ResultCache,
  warn: Warn,
): Promise<void> {
  const results = new Map<SourceNode, HighlightResult | undefined>()
  const forShiki: Block[] = []
  const byFunction: (() => Promise<unknown>)[] = []
  for (const { node, highlighter, userGrammar } of work) {
    if (typeof highlighter === 'function') {
      byFunction.push(() => highlightWithFunction(node, highlighter).then((result) => results.set(node, result)))
      continue
    }
    const lexer = highlighter === 'pygments' && !userGrammar ? lexerFor(node.language) : undefined
    if (lexer) {
      prepared.highlighted.blocks.set(node, (typeof lexer === 'function' ? lexer : await lexer)(codeOf(node)))
      continue
    }
    const themes = typeof highlighter === 'object' ? highlighter.themes : undefined
    const language = PLAIN.has(node.language.toLowerCase()) ? 'text' : node.language
    if (language !== 'text' || themes)
      forShiki.push({ node, job: { code: codeOf(node), language, themes, userGrammar } })
  }
  const [fromShiki] = await Promise.all([highlightCached(forShiki, cache), ...byFunction.map((start) => start())])
  for (const [index, { node }] of forShiki.entries()) results.set(node, fromShiki[index])

  const unknown = new Set<string>()
  for (const { node } of work) {
    const result = results.get(node)
    if (!result) continue
    if ('html' in result) {
      prepared.highlighted.blocks.set(node, result.html)
      if (result.colours) prepared.colours.set(node, result.colours)
    } else if ('tooSlow' in result) {
      const hint = 'The grammar cannot cope with one of its lines. To leave it plain at once, add highlighter=none.'
      warn(node.position, 'slow-highlighting', 'Highlighting this code did not end, so it is plain.', hint)
    } else if (result.unknown === 'theme') {
      throw errorAt(node.position, 'bad-option', `Shiki has no theme "${result.name}".`, result.hint)
    } else if (!unknown.has(result.name)) {
      unknown.add(result.name)
      warn(
        node.position,
        'unknown-language',
        `The language "${result.name}" is unknown, so its code is plain.`,
        result.hint,
      )
    }
  }
}

/** A block's `highlighter=` overrides the option. */
function highlighterOf({ attributes, position }: SourceNode, { highlighter }: Settings): Highlighter {
  const named = attributes.kwargs.highlighter
  if (named === undefined) return highlighter
  const known = NAMES.find((name) => name === named)
  if (known) return known === 'shiki' && typeof highlighter === 'object' ? highlighter : known
  const hint = didYouMean(named, NAMES) ?? `The highlighters are ${NAMES.join(', ')}.`
  throw errorAt(position, 'bad-arguments', `There is no highlighter "${named}".`, hint)
}

async function highlightWithFunction(
  node: SourceNode,
  highlighter: HighlightFunction,
): Promise<HighlightResult | undefined> {
  let html: string | undefined
  try {
    html = await highlighter(codeOf(node), node.language)
  } catch (error) {
    throw blame(error, node.position, 'highlighter-failed', 'The function "highlighter"')
  }
  if (typeof html !== 'string') return undefined
  const lines = splitHtmlLines(html)
  const { length } = node.content
  if (lines.length === length || lines.length === length + 1) return { html: lines.slice(0, length).join('\n') }
  const message = `The function "highlighter" gave ${lines.length} lines for ${length} lines of code.`
  throw errorAt(node.position, 'highlighter-failed', message, 'It must keep the line breaks of the code.')
}
