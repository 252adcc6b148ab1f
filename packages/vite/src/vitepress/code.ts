import { type Node, type NodeOf, walk } from '@mau-js/core'
import type { Rendering, Settings } from '@mau-js/core/internal/pipeline'
import {
  codeOf,
  escapeHtml,
  firstLineNumber,
  identity,
  looksOf,
  PYGMENTS_NAMES,
  plainText,
} from '@mau-js/core/internal/tree'
import { backticksAround, type MarkdownEnv } from './markdown.ts'
import type { Markdown } from './types.ts'

type Source = NodeOf<'source'>
type Title = NodeOf<'label'> | undefined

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
  if (mark || ins || del || collapse || highlighter || node.language === 'ansi' || node.decorations) return true
  return looksOf(node, rendering).length > 0 || node.content.some(({ marker }) => marker)
}

/** The source blocks of one page as the site's Markdown shows them, with its themes, transformers and plugins. */
export class CodeBlocks {
  readonly #markdown: Markdown
  readonly #env: MarkdownEnv
  /** By the Markdown of each block. */
  readonly #prepared = new Map<string, string>()

  constructor(markdown: Markdown, env: MarkdownEnv) {
    this.#markdown = markdown
    this.#env = env
  }

  /** VitePress 2 highlights asynchronously, so there the blocks are made before the page is rendered. */
  async prepare(tree: Node, settings: Settings): Promise<void> {
    if (!this.#markdown.renderAsync) return
    const fences = new Set<string>()
    walk(tree, (node) => {
      if (node.type === 'source')
        for (const name of ['', nameOf(node.labels.title)]) fences.add(fenceOf(node, name, settings))
    })
    for (const fence of fences) this.#prepared.set(fence, await this.#markdown.renderAsync(fence, { ...this.#env }))
  }

  /** Nothing for our own block. In a tab, the title is the tab's label. */
  render(node: Source, isTab: boolean, rendering: Rendering): string | undefined {
    if (needsOurBlock(node, rendering)) return undefined
    const title = isTab ? undefined : node.labels.title
    const fence = fenceOf(node, nameOf(title), rendering.settings)
    const html = this.#markdown.renderAsync ? this.#prepared.get(fence) : this.#markdown.render(fence, { ...this.#env })
    return html && finished(html, node, title, rendering)
  }
}

function nameOf(title: Title): string {
  return title ? plainText(title.content).replace(/[`{}[\]=]/g, '') : ''
}

function fenceOf(node: Source, name: string, settings: Settings): string {
  const code = codeOf(node).replaceAll('[!code', `[${WORD_JOINER}!code`)
  const ticks = backticksAround(code, 3)
  return `${ticks}${infoOf(node, settings)}${name && ` [${name}]`}\n${code}\n${ticks}`
}

function finished(html: string, node: Source, title: Title, rendering: Rendering): string | undefined {
  // A plugin has made a Vue component of it, which HTML cannot hold.
  if (!html.match(LINE) || /<[A-Z]/.test(html.slice(0, html.indexOf('<code')).replace(/"[^"]*"/g, ''))) return undefined

  const block = withLineStyles(html, node)
    .replace(' v-pre=""', '')
    .replace('</pre>\n', '</pre>')
    .replace(new RegExp(`${WORD_JOINER}(?=(?:<[^>]*>)*!)`, 'g'), '')
    .trim()
  // The theme has no place for a title, though a plugin may have made one.
  const isTitled = title && block.slice(0, block.indexOf('<pre')).includes(`>${escapeHtml(nameOf(title))}<`)
  if (isTitled) rendering.shownLabels.add(title)
  const bar = title && !isTitled ? `<div class="mau-code-title">${rendering.label(node, 'title')}</div>` : ''
  const own = identity(node, rendering, bar ? 'mau-titled-code' : undefined)
  return own ? `<div${own}>${bar}${block}</div>` : block
}

function infoOf(node: Source, settings: Settings): string {
  const written = node.language.replace(/[^\w#+.-]/g, '')
  const language = PYGMENTS_NAMES.get(written) ?? (written === 'text' ? '' : written)
  const first = firstLineNumber(node, { settings })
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
