import type { NodeOf } from '@mau-js/core'
import type { Rendering } from '@mau-js/core/internal/pipeline'
import {
  codeOf,
  escapeHtml,
  firstLineNumber,
  identity,
  looksOf,
  PYGMENTS_NAMES,
  plainText,
} from '@mau-js/core/internal/tree'
import { backticksAround } from './markdown.ts'
import type { Markdown } from './types.ts'

type Source = NodeOf<'source'>

const LINE = /<span class="line(?=[" ])/g
const CLASSES_OF_STYLE = new Map([
  ['default', 'highlighted'],
  ['add', 'diff add'],
  ['remove', 'diff remove'],
  ['focus', 'has-focus'],
  ['error', 'highlighted error'],
  ['important', 'highlighted warning'],
  ['warning', 'highlighted warning'],
])
const CLASS_OF_BLOCK = new Map([
  ['add', 'has-diff '],
  ['remove', 'has-diff '],
  ['focus', 'has-focused-lines '],
])
/** It keeps VitePress from reading `[!code ++]` in a comment, which in Mau is text. */
const WORD_JOINER = '\u2060'

/** Whether the block has something that the theme's code block cannot show. Then it is ours. */
function needsOurBlock(node: Source, rendering: Rendering): boolean {
  const { mark, ins, del, collapse, highlighter } = node.attributes.kwargs
  if (mark || ins || del || collapse || highlighter || node.language === 'ansi') return true
  return looksOf(node, rendering).length > 0 || node.content.some(({ marker }) => marker)
}

/** A source block as the site's Markdown shows it, with its themes, transformers and plugins. Nothing for our own. */
export function themeCodeBlock(
  node: Source,
  isTab: boolean,
  markdown: Markdown,
  env: object,
  rendering: Rendering,
): string | undefined {
  if (needsOurBlock(node, rendering)) return undefined
  // In a tab, the title is the tab's label.
  const title = isTab ? undefined : node.labels.title
  const code = codeOf(node).replaceAll('[!code', `[${WORD_JOINER}!code`)
  const fence = backticksAround(code, 3)
  const name = title ? plainText(title.content).replace(/[`{}[\]=]/g, '') : ''
  const html = markdown.render(`${fence}${infoOf(node, rendering)}${name && ` [${name}]`}\n${code}\n${fence}`, {
    ...env,
  })
  // A plugin has made a Vue component of it, which HTML cannot hold.
  if (!html.match(LINE) || /<[A-Z]/.test(html.slice(0, html.indexOf('<code')).replace(/"[^"]*"/g, ''))) return undefined

  const block = withLineStyles(html, node)
    .replace(' v-pre=""', '')
    .replace('</pre>\n', '</pre>')
    .replace(new RegExp(`${WORD_JOINER}(?=(?:<[^>]*>)*!)`, 'g'), '')
    .trim()
  // The theme has no place for a title, though a plugin may have made one.
  const isTitled = title && block.slice(0, block.indexOf('<pre')).includes(`>${escapeHtml(name)}<`)
  if (isTitled) rendering.shownLabels.add(title)
  const bar = title && !isTitled ? `<div class="mau-code-title">${rendering.label(node, 'title')}</div>` : ''
  const own = identity(node, rendering, bar ? 'mau-titled-code' : undefined)
  return own ? `<div${own}>${bar}${block}</div>` : block
}

function infoOf(node: Source, rendering: Rendering): string {
  const written = node.language.replace(/[^\w#+.-]/g, '')
  const language = PYGMENTS_NAMES.get(written) ?? (written === 'text' ? '' : written)
  const first = firstLineNumber(node, rendering)
  if (first === undefined)
    return node.attributes.kwargs.line_numbers ? `${language || 'txt'}:no-line-numbers` : language
  return `${language || 'txt'}:line-numbers${first === 1 ? '' : `=${first}`}`
}

function withLineStyles(html: string, { content }: Source): string {
  let index = 0
  const styled = html.replace(LINE, (start) => {
    const style = content[index++]?.highlightStyle
    return style ? `${start} ${CLASSES_OF_STYLE.get(style) ?? `highlighted hll-${escapeHtml(style)}`}` : start
  })
  const ofBlock = new Set(content.map(({ highlightStyle }) => CLASS_OF_BLOCK.get(highlightStyle ?? '') ?? ''))
  return styled.replace('<pre class="', `$&${[...ofBlock].join('')}`)
}
