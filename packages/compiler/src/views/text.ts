import { type Node, walk } from '@mau-js/core'
import type { Compilation } from '@mau-js/core/internal/pipeline'
import { codeOf, plainText, textOfParagraph } from '@mau-js/core/internal/tree'

/** What stands under one header, up to the next. What comes before the first has no id, and the document's title. */
export interface Section {
  id: string
  title: string
  text: string
}

export async function sectionsOf({ document }: Compilation, { code }: { code: boolean }): Promise<Section[]> {
  const sections = [{ id: '', title: document.title ?? '', parts: [] as (string | Promise<string>)[] }]
  walk(document.tree, (node) => {
    if (node.type === 'header') sections.push({ id: node.internalId, title: plainText(node.content), parts: [] })
    else sections.at(-1)?.parts.push(textOf(node, code))
    return node.type !== 'toc'
  })
  const all = await Promise.all(
    sections.map(async ({ id, title, parts }) => {
      const text = (await Promise.all(parts)).filter(Boolean).join('\n')
      return { id, title, text }
    }),
  )
  return all.filter(({ id, text }) => id !== '' || text !== '')
}

function textOf(node: Node, code: boolean): string | Promise<string> {
  switch (node.type) {
    case 'paragraph':
      return textOfParagraph(node)
    case 'label':
    case 'list-item':
    case 'table-cell':
      return plainText(node.content)
    case 'source':
      return code ? codeOf(node) : ''
    case 'raw':
    case 'include-raw': {
      const html = node.content.map(({ value }) => value).join('\n')
      return import('./html-text.ts').then(({ textOfHtml }) => textOfHtml(html))
    }
    default:
      return ''
  }
}
