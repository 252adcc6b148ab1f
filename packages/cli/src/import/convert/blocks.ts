import { type BlockNode, build, type Node, type NodeOf, walk } from '@mau-js/core'
import { comment, isComment } from '@mau-js/core/internal/write'
import type { Definition, Heading, Paragraph, RootContent, Table } from 'mdast'
import { isPythonMarkdown } from '../flavour.ts'
import { isBlank, isExcerptMark } from '../read/nodes.ts'
import { convertCode, convertSnippet, MKDOCS_SNIPPET } from './code.ts'
import { convertContainer } from './containers.ts'
import type { Conversion } from './conversion.ts'
import { blockElement } from './elements.ts'
import {
  htmlOf,
  isAllHtml,
  warnOfMarkdownInside,
  warnOfOpenPre,
  warnOfVue,
  warnOfVueStyle,
  withSiteUrls,
} from './html.ts'
import { includePage, VITEPRESS_INCLUDE } from './include-page.ts'
import { targetOf } from './inline.ts'
import { oneLine, paragraphOf } from './lines.ts'
import { convertList } from './lists.ts'
import { attached, block, engine, image, include } from './nodes.ts'
import { warnOfPlugins } from './plugins.ts'

const TOC = /^(?:\[\[toc\]\]|\[\[_TOC_\]\]|\[toc\])$/i
const TEX_ENVIRONMENT = /^\\begin\{([\w*]+)\}.*\\end\{\1\}$/s

export function convertBlocks(nodes: readonly RootContent[], conversion: Conversion): BlockNode[] {
  const { waitingComments } = conversion
  const outer = waitingComments.splice(0)
  const result: BlockNode[] = []
  for (const node of nodes) {
    const position = conversion.placeOf(node)
    const converted = [blockNode(node, conversion)].flat()
    for (const each of [...waitingComments.splice(0), ...converted]) append(result, Object.assign(each, { position }))
  }
  waitingComments.push(...outer)
  return result
}

/** Pieces of HTML that follow each other share a block. */
function append(blocks: BlockNode[], node: BlockNode): void {
  const last = blocks.at(-1)
  if (node.type === 'raw' && last?.type === 'raw' && !isComment(node) && !isComment(last))
    last.content = [...last.content, ...node.content]
  else blocks.push(node)
}

function blockNode(node: RootContent, conversion: Conversion): BlockNode | BlockNode[] {
  switch (node.type) {
    case 'paragraph':
      keepOtherAttributes(node, conversion)
      return [paragraph(node, conversion)].flat().map((each) => withAttributes(each, node))
    case 'heading':
      keepOtherAttributes(node, conversion)
      return header(node, conversion)
    case 'thematicBreak':
      return { type: 'horizontal-rule', ...attached() }
    case 'blockquote':
      return block(conversion.blocks(node.children), { subtype: 'quote' })
    case 'list':
      return convertList(node, conversion)
    case 'code':
      return convertCode(node, conversion)
    case 'markerLine':
      return convertSnippet(node, conversion)
    case 'math':
      return formula(node.value, conversion)
    case 'table':
      return table(node, conversion)
    case 'container':
      return convertContainer(node, conversion)
    case 'element':
      return blockElement(node, conversion)
    case 'html':
      warnOfMarkdownInside(node, conversion)
      warnOfOpenPre(node.value, node, conversion)
      warnOfVue(node.value, node, conversion)
      warnOfVueStyle(node.value, node, conversion)
      if (!/^\s*<script\b[^>]*\ssetup\b/.test(node.value)) return build.raw(withSiteUrls(node.value, node, conversion))
      conversion.keepAsComment(node, node.value, "Vue's script")
      return []
    case 'comment': {
      if (isExcerptMark(node)) return include('more')
      const path = VITEPRESS_INCLUDE.exec(node.value)?.[1]
      return path === undefined ? comment(dedented(node.value)) : includePage(path, node, conversion)
    }
    case 'definition':
      return conversion.usedDefinitions.has(node.identifier) ? [] : comment(unusedDefinition(node, conversion))
    // They go to the end of the document.
    case 'footnoteDefinition':
      return []
    // Only once all else is converted is it known which imports are still needed.
    case 'mdxjsEsm':
    case 'vueScript':
      return conversion.placeholderFor(node)
    case 'mdxFlowExpression':
      conversion.keepExpression(node)
      return []
    default:
      return paragraphOf(conversion.inline([node]))
  }
}

function paragraph(node: Paragraph, conversion: Conversion): BlockNode | BlockNode[] {
  const written = conversion.written(node).trim()
  const [only, ...others] = node.children.filter((child) => !isBlank(child))
  if (only?.type === 'text' && others.length === 0 && TOC.test(written)) {
    conversion.keptAsWritten.add(node)
    return build.toc()
  }
  if (isPythonMarkdown(conversion.flavour) && TEX_ENVIRONMENT.test(written)) {
    conversion.keptAsWritten.add(node)
    return formula(written, conversion)
  }
  const snippet = MKDOCS_SNIPPET.exec(written)?.[1]
  if (snippet?.endsWith('.md')) {
    conversion.keptAsWritten.add(node)
    return includePage(snippet, node, conversion)
  }
  warnOfPlugins(node, conversion)
  if (only?.type === 'inlineMath' && others.length === 0 && conversion.written(only).startsWith('$$')) {
    return formula(only.value.trim(), conversion)
  }
  if (node.data?.staysHtml && isAllHtml(node)) {
    conversion.keptAsWritten.add(node)
    return build.raw(node.children.map((child) => htmlOf(child, conversion)).join(''))
  }
  if (
    (only?.type === 'image' || only?.type === 'imageReference') &&
    others.length === 0 &&
    !only.data?.others?.length
  ) {
    const { url, title } = targetOf(only, conversion)
    if (url !== '') return imageBlock(image(url, only.alt ?? '', only.data?.width, only.data?.height), title)
  }
  const content = conversion.inline(node.children)
  const [first] = content
  return first?.type === 'macro-image' && content.length === 1 && first.uri !== ''
    ? imageBlock(first)
    : paragraphOf(content)
}

function keepOtherAttributes(node: Paragraph | Heading, conversion: Conversion): void {
  const written = node.data?.otherAttributes
  if (written) conversion.keepAsComment(node, written, `Of ${written}, what is no id or class`)
}

function withAttributes(node: BlockNode, { data }: Paragraph): BlockNode {
  if (!data?.id && !data?.classes) return node
  const { attributes } = attached({ kwargs: { ...node.attributes.kwargs, id: data.id, classes: data.classes } })
  return { ...node, attributes }
}

/** Its title becomes its caption. */
function imageBlock({ uri, altText, width, height }: NodeOf<'macro-image'>, title?: string): BlockNode {
  const options = {
    kwargs: { width: width ?? undefined, height: height ?? undefined },
    title: title ? [build.text(title)] : [],
  }
  return {
    type: 'include-image',
    ...attached(options),
    uri,
    altText: altText?.replaceAll('\n', ' ') ?? null,
    classes: [],
  }
}

function formula(tex: string, conversion: Conversion): BlockNode {
  conversion.needs.packages.add('temml')
  return engine('math', tex)
}

function header(heading: Heading, conversion: Conversion): BlockNode {
  const { depth, children, data } = heading
  warnOfPlugins(heading, conversion)
  const content = oneLine(conversion.inline(children))
  if (content.length === 0) return build.raw(`<h${depth}></h${depth}>`)
  conversion.needs.hasHeaders = true
  const { builtId, classes } = data ?? {}
  const id = data?.id && (builtId ?? data.id)
  const node = { ...build.header(depth, content), ...attached({ kwargs: { id, classes } }) }
  return { ...node, internalId: builtId ?? id ?? conversion.anchors.next(data?.anchorText ?? '') }
}

/** Cells beyond those of the first row are not shown in Markdown, and are an error in Mau. */
function table({ children, align }: Table, conversion: Conversion): BlockNode {
  const width = children[0]?.children.length ?? 0
  const rows = children.map((row) => {
    for (const cell of row.children.slice(width).filter(({ children }) => children.length > 0)) {
      conversion.keptAsWritten.add(cell)
      conversion.keepAsComment(
        cell,
        conversion.written(cell),
        'This cell has no column, so it',
        'For a bar inside a cell, write \\|.',
      )
    }
    for (const cell of row.children) warnOfPlugins(cell, conversion)
    return row.children.slice(0, width).map((cell) => oneLine(conversion.inline(cell.children)))
  })
  const node = build.table(rows)
  walk(node, withoutBars)
  // Left is what a column is anyway, and lets one argument say it all.
  const isAligned = align?.some(Boolean)
  for (const { content } of node.content) {
    for (const [column, cell] of content.entries()) cell.align = align?.[column] ?? (isAligned ? 'left' : null)
  }
  return node
}

/** In a cell, nothing escapes a bar that stands in a URL or in HTML. */
function withoutBars(node: Node): void {
  if (node.type === 'macro-link') node.target = node.target.replaceAll('|', '%7C')
  if (node.type === 'macro-image') node.uri = node.uri.replaceAll('|', '%7C')
  if (node.type === 'macro-raw') node.value = node.value.replaceAll('|', '&#124;')
}

/** `[//]: # (Text)` is a way to write a comment. */
function unusedDefinition(node: Definition, conversion: Conversion): string {
  return (node.url === '#' || node.url === '') && node.title ? node.title : conversion.written(node)
}

function dedented(text: string): string {
  const lines = text
    .replace(/^\s*\n|^[ \t]+/, '')
    .trimEnd()
    .split('\n')
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), text.length)
  return lines.map((line) => line.slice(indent)).join('\n')
}
