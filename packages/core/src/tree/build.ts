import { sourceLine } from './common-nodes.ts'
import { dictionary, NO_ATTRIBUTES, NO_LABELS, NONE } from './empty.ts'
import type { Attributes, BlockNode, InlineNode, Labels, MauSymbol, NodeOf, Position } from './nodes.ts'

/** A string is plain text, never Mau. */
export type InlineContent = string | InlineNode | readonly (string | InlineNode)[]

/** What an arguments line and a title would say. */
export interface BuildOptions {
  args?: string[]
  kwargs?: Record<string, string>
  tags?: string[]
  subtype?: string
  title?: InlineContent
}

/** A built node has this position until it joins a document. */
export const UNPLACED: Position = Object.freeze({ file: '<built>', line: 1, column: 1, endLine: 1, endColumn: 1 })

const PLAIN = { position: UNPLACED, attributes: NO_ATTRIBUTES }

function inline(content: InlineContent): InlineNode[] {
  return [content].flat().map((part) => (typeof part === 'string' ? build.text(part) : part))
}

function attributesOf({ args = [], kwargs, tags = [], subtype }: BuildOptions): Attributes {
  return { args, kwargs: dictionary(kwargs), tags, internalTags: NONE, subtype: subtype ?? null }
}

function labelled(options: BuildOptions = {}): { position: Position; attributes: Attributes; labels: Labels } {
  const { title } = options
  const labels: Labels =
    title === undefined ? NO_LABELS : { title: { type: 'label', ...PLAIN, role: 'title', content: inline(title) } }
  return { position: UNPLACED, attributes: attributesOf(options), labels }
}

function fenced(options: BuildOptions | undefined) {
  return { ...labelled(options), classes: options?.kwargs?.classes?.split(/\s*,\s*/) ?? NONE }
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/)
}

/** Makes nodes, for plugins, filters and engines. */
export const build = {
  text: (value: string): NodeOf<'text'> => ({ type: 'text', ...PLAIN, value }),

  verbatim: (value: string): NodeOf<'verbatim'> => ({ type: 'verbatim', ...PLAIN, value }),

  style(style: NodeOf<'style'>['style'], content: InlineContent): NodeOf<'style'> {
    return { type: 'style', ...PLAIN, style, content: inline(content) }
  },

  /** To a URL, or to a symbol of the index. */
  link(target: string | MauSymbol, content?: InlineContent): NodeOf<'macro-link'> {
    if (typeof target === 'string') return { type: 'macro-link', ...PLAIN, target, content: inline(content ?? target) }
    if (typeof target?.file !== 'string') throw new TypeError('"build.link" takes a URL or a symbol.')
    return { ...build.link(`#${target.id}`, content ?? target.name), symbol: target }
  },

  paragraph(content: InlineContent, options?: BuildOptions): NodeOf<'paragraph'> {
    const line: NodeOf<'paragraph-line'> = { type: 'paragraph-line', ...PLAIN, content: inline(content) }
    return { type: 'paragraph', ...labelled(options), content: [line] }
  },

  header(level: number, content: InlineContent, options?: BuildOptions): NodeOf<'header'> {
    const { name = null, id = '' } = options?.kwargs ?? {}
    return { type: 'header', ...labelled(options), level, internalId: id, name, content: inline(content) }
  },

  list(items: readonly InlineContent[], options?: BuildOptions & { ordered?: boolean }): NodeOf<'list'> {
    const content = items.map(
      (item): NodeOf<'list-item'> => ({ type: 'list-item', ...PLAIN, level: 1, content: inline(item) }),
    )
    return { type: 'list', ...labelled(options), ordered: options?.ordered ?? false, mainNode: true, start: 1, content }
  },

  block(content: BlockNode[], options?: BuildOptions): NodeOf<'block'> {
    return { type: 'block', ...fenced(options), content, closingFootnotes: null }
  },

  source(code: string, language = 'text', options?: BuildOptions): NodeOf<'source'> {
    const content = linesOf(code).map((line, index) => sourceLine(line, index + 1, UNPLACED))
    return { type: 'source', ...fenced(options), language, content }
  },

  /** Output in the target's own format, which is not escaped. */
  raw(output: string, options?: BuildOptions): NodeOf<'raw'> {
    const content = linesOf(output).map((value): NodeOf<'raw-line'> => ({ type: 'raw-line', ...PLAIN, value }))
    return { type: 'raw', ...fenced(options), content }
  },

  /** The first row is the header, unless `header` is false. Short rows are filled up. */
  table(rows: readonly (readonly InlineContent[])[], options?: BuildOptions & { header?: boolean }): NodeOf<'table'> {
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0)
    const content = rows.map((row, index): NodeOf<'table-row'> => {
      const isHeader = index === 0 && options?.header !== false
      const content = Array.from({ length: width }, (_, column): NodeOf<'table-cell'> => {
        return { type: 'table-cell', ...PLAIN, isHeader, align: null, content: inline(row[column] ?? []) }
      })
      return { type: 'table-row', ...PLAIN, isHeader, content }
    })
    return { type: 'table', ...fenced(options), content }
  },

  image(uri: string, altText: string, options?: BuildOptions): NodeOf<'include-image'> {
    return { type: 'include-image', ...fenced(options), uri, altText }
  },

  toc(options?: BuildOptions): NodeOf<'toc'> {
    return { type: 'toc', ...labelled(options), plainEntries: [], nestedEntries: [] }
  },
}
