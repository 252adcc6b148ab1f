import type { Heading, Paragraph, TableCell } from 'mdast'
import { isPythonMarkdown } from '../flavour.ts'
import { visit } from '../read/nodes.ts'
import { looksLikeTex } from '../read/syntax.ts'
import type { Conversion } from './conversion.ts'

// What the usual plugins of each tool read, and Mau has no equal for.

type Sign = [RegExp, what: string, hint: string]

const BY_COMPONENT = 'An include or a macro, with a template or a component, can take its place.'

const ANYWHERE: Sign[] = [
  [/(?<![\w:/\\]):{1,2}[a-z][\w-]*(?:\[[^\]\n]*\](?![(:])|\{[^}\n]*\})/g, 'This directive', BY_COMPONENT],
  [/^[ \t>]*;?-+8<-+/gm, 'This snippet', 'Write << mau:PATH or << source:PATH.'],
]
const IN_PYTHON_MARKDOWN: Sign[] = [
  [/^.+\n: +\S/gm, 'A definition list', 'A list or a table can take its place.'],
  [
    /^\*\[[^\]\n]+\]:/gm,
    'The definition of an abbreviation',
    'Write [raw](<abbr title="…">…</abbr>) where it is used.',
  ],
  [/^\{% *\w.*%\}/gm, 'A Liquid tag', BY_COMPONENT],
]
const IN_MKDOCS: Sign[] = [
  [/(?<![\w=])==\S(?:[^=\n]*\S)?==(?!=)/g, 'This highlight', 'Write [mark](…).'],
  [/\^\^\S[^^\n]*\^\^|\{(?:\+\+|--|~~|>>)/g, 'This mark of an edit', 'Write [mark](…) or [del](…).'],
  [/:(?:material|octicons|fontawesome|simple)-[\w-]+:/g, 'This icon', BY_COMPONENT],
  [/\{\{.+?\}\}/g, 'This macro', 'A variable can take its place.'],
  [/^(?::::|\/\/\/) +\w/gm, "This plugin's block", BY_COMPONENT],
]
const DOLLARS = /\$\$|\$([^\s$][^$\n]*)\$/g
const MATHS_HINT = 'If the site does show it as maths, write [math](…) or a [@math] block.'

export function warnOfPlugins(node: Paragraph | Heading | TableCell, conversion: Conversion): void {
  const { flavour, hasMaths } = conversion.dialect
  const { start } = conversion.placeOf(node)
  const prose = proseOf(node, conversion)
  const warn = (index: number, length: number, message: string, hint: string) => {
    const at = (offset: number) => ({ line: 1, column: 1, offset: start + offset })
    conversion.warn({ position: { start: at(index), end: at(index + length) } }, message, hint)
  }
  const signs = [
    ...ANYWHERE,
    ...(isPythonMarkdown(flavour) ? IN_PYTHON_MARKDOWN : []),
    ...(flavour === 'mkdocs' ? IN_MKDOCS : []),
  ]
  for (const [sign, what, hint] of signs) {
    for (const { 0: found, index } of prose.matchAll(sign))
      warn(index, found.length, `${what} is only text in Mau.`, hint)
  }
  if (hasMaths !== false || flavour === 'commonmark') return
  const formula = [...prose.matchAll(DOLLARS)].find(({ 1: tex }) => tex === undefined || looksLikeTex(tex))
  if (formula)
    warn(formula.index, formula[0].length, "This stays text, since the site's config has no maths.", MATHS_HINT)
}

/** As it was written, with spaces for all that is not prose. */
function proseOf(block: Paragraph | Heading | TableCell, conversion: Conversion): string {
  const { start } = conversion.placeOf(block)
  const characters = conversion.written(block).split('')
  visit(block, (node) => {
    if (!/^(?:inlineCode|inlineMath|html|comment|mdxTextExpression)$/.test(node.type)) return
    const { start: from, end: to } = conversion.placeOf(node)
    if (from >= start) characters.fill(' ', from - start, to - start)
  })
  return characters.join('').replace(/<[A-Za-z][^<>]*>/g, (tag) => ' '.repeat(tag.length))
}
