import type { SourceFile } from '../source/source-file.ts'
import type { Found } from './finding.ts'

/** Fewer are quickly fixed by hand. */
const FEWEST_FINDINGS = 8
/** Markdown has a few lines that look like Mau by chance. */
const FINDINGS_PER_SIGN = 15
const SIGN_OF_MAU =
  /^(?:=+ \S|\[(?:[@*][a-z]|source\b).*\]$|<< ?[a-z]+\b|:[+-]?[\w.]+:\S|::#?[a-z]+:)|\[(?:link|header|footnote|class)\]\(/gm

/** The one finding for a file that has much Markdown, of several kinds, and next to no Mau. */
export function markdownFile(source: SourceFile, all: readonly Found[]): Found | undefined {
  const markdown = all.filter(({ code }) => code === 'markdown-syntax')
  const [first] = markdown
  const kinds = new Set(markdown.map(({ rule }) => rule)).size
  if (!first || kinds < 2 || markdown.length < (kinds > 2 ? FEWEST_FINDINGS : 3 * FEWEST_FINDINGS)) return undefined

  const code = markdown.filter(({ inside }) => inside === 'nothing')
  let signs = 0
  for (const { index } of source.text.matchAll(SIGN_OF_MAU)) {
    if (!code.some(({ start, end }) => start <= index && index < end)) signs++
    if (signs * FINDINGS_PER_SIGN > markdown.length) return undefined
  }

  const name = source.name.replace(/^.*[\\/]/, '')
  const renamed = name.endsWith('.mau') ? name.replace(/mau$/, 'md') : 'FILE.md'
  const hint = /\.(?:mdx?|markdown)$/.test(name)
    ? `Convert it with "mau import ${name}".`
    : `Save it as ${renamed}, and convert it with "mau import ${renamed}".`
  const { start, end, rule } = first
  return { start, end, rule, code: 'markdown-syntax', message: 'This file is written in Markdown, not in Mau.', hint }
}
