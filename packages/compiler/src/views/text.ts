import { type InlineNode, MauError, type Node, type NodeOf, type ViewContext, walk } from '@mau-js/core'
import {
  childrenOf,
  codeOf,
  isTabs,
  labelsOf,
  ownHeading,
  plainText,
  textOfParagraph,
} from '@mau-js/core/internal/tree'

/** What stands under one header, up to the next. What comes before the first has no id, and the document's title. */
export interface Section {
  id: string
  title: string
  text: string
}

/** What each engine made: HTML, or nodes. */
type Made = ReadonlyMap<Node, string | readonly Node[]>

/** With `code` come source blocks, and what engines make: a program's output, the labels of a diagram. */
export async function sectionsOf(context: ViewContext, { code }: { code: boolean }): Promise<Section[]> {
  const { tree, title = '' } = context.document
  const made: Made = code ? await madeByEngines(context) : new Map()
  const trees = [tree, ...[...made.values()].flatMap((result) => (typeof result === 'string' ? [] : result))]
  const needsParser = made.size > 0 || trees.some(hasRawHtml)
  const textOfHtml = needsParser ? (await import('./html-text.ts')).textOfHtml : String

  let current: Section = { id: '', title, text: '' }
  const sections = [current]
  const mentionedIn = new Map<Node | null, Section>()
  const add = (text: string) => {
    if (text.trim() !== '') current.text += (current.text && '\n') + text
  }

  const withoutRaw = (nodes: readonly InlineNode[]): InlineNode[] =>
    nodes.map((node) => {
      if (node.type === 'macro-raw') return { ...node, type: 'text', value: textOfHtml(node.value) }
      return 'content' in node && node.content ? { ...node, content: withoutRaw(node.content) } : node
    })

  function textOf(node: Node, parent?: Node): string {
    switch (node.type) {
      case 'paragraph':
        return textOfParagraph({
          ...node,
          content: node.content.map((line) => ({ ...line, content: withoutRaw(line.content) })),
        })
      case 'label':
      case 'list-item':
      case 'table-cell':
        return plainText(withoutRaw(node.content))
      case 'block':
        return namedTitleOf(node, context)
      case 'blockgroup-item':
        return parent?.type === 'blockgroup' && isTabs(parent) && !node.block.labels.title ? node.slot : ''
      case 'source':
        return code ? codeOf(node) : ''
      case 'engine': {
        const result = code ? (made.get(node) ?? node.value) : undefined
        return typeof result !== 'string' ? '' : made.has(node) ? textOfHtml(result).trim() : result
      }
      case 'raw':
      case 'include-raw':
        return textOfHtml(node.content.map(({ value }) => value).join('\n')).trim()
      default:
        return ''
    }
  }

  function visit(node: Node, parent?: Node, isClosing = false): void {
    const around = current
    if (node.type === 'header') {
      current = { id: node.internalId, title: plainText(withoutRaw(node.content)), text: '' }
      sections.push(current)
    }
    if (node.type === 'macro-footnote' && !mentionedIn.has(node.footnote)) mentionedIn.set(node.footnote, current)
    if (node.type === 'footnote' && isClosing) current = mentionedIn.get(node) ?? current
    add(textOf(node, parent))
    for (const label of labelsOf(node)) visit(label, node)
    if (node.type === 'toc' || node.type === 'source') return
    const result = made.get(node)
    const closing = 'closingFootnotes' in node ? node.closingFootnotes : null
    for (const child of Array.isArray(result) ? result : childrenOf(node))
      visit(child, node, child === closing || (isClosing && node.type !== 'footnote'))
    if (isBox(node)) current = around
  }

  visit(tree)
  return sections.filter(({ id, text }) => id !== '' || text !== '')
}

/** A header in a tab, a note or a card does not head what follows the box. */
function isBox(node: Node): boolean {
  if (node.type === 'block') return node.attributes.subtype !== null
  return node.type === 'blockgroup-item' || node.type === 'footnote'
}

/** A `title=`, where it is shown and is no word of our own, such as "Note". */
function namedTitleOf(node: NodeOf<'block'>, { words }: ViewContext): string {
  const { subtype, kwargs } = node.attributes
  const { title = '' } = kwargs
  if (node.labels.title) return ''
  if (subtype === 'admonition') return ownHeading(kwargs.class, title, words) ? '' : title
  return node.attributes.internalTags.includes('details') ? title : ''
}

function hasRawHtml(tree: Node): boolean {
  let found = false
  walk(tree, ({ type }) => {
    found ||= type === 'raw' || type === 'include-raw' || type === 'macro-raw'
    return !found && type !== 'source-line'
  })
  return found
}

/** If an engine fails, the page reports it, and the index has the blocks as they were written. */
function madeByEngines({ engines }: ViewContext): Promise<Made> {
  return engines().catch((error) => {
    if (!(error instanceof MauError)) throw error
    return new Map()
  })
}
