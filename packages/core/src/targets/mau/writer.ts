import type { Settings } from '../../options/settings.ts'
import { build } from '../../tree/build.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type {
  Attributes,
  BlockNode,
  ContainerNode,
  DocumentNode,
  FootnotesNode,
  HeaderNode,
  Labels,
  ListNode,
  ParagraphNode,
  RawNode,
} from '../../tree/nodes.ts'
import { stacked } from '../structure.ts'
import { type Arguments, argumentList, argumentsOf } from './arguments.ts'
import { fenced } from './fence.ts'
import { headersWithOwnIds, ownContent } from './header-ids.ts'
import { FIRST_LINE, HEADER, inlineText, LABEL, LATER_LINE } from './lines.ts'
import { holdsBlocks, itemsText } from './list.ts'
import { sourceText } from './source.ts'
import { tableText } from './table.ts'

type Labelled = Extract<BlockNode, { labels: Labels }>
type Fields = Record<string, string | undefined>

const COMMENT: Attributes = { ...NO_ATTRIBUTES }

/** A parsed tree has no comments. Whoever builds one for the writer can put this where a block may stand. */
export function comment(text: string): RawNode {
  return { ...build.raw(text.replace(/\r\n?/g, '\n')), attributes: COMMENT }
}

export function isComment(node: BlockNode): boolean {
  return node.attributes === COMMENT
}

/** A tree as Mau. It may be resolved or not. `frontMatter` is YAML, with its last line break. */
export function writeMau(tree: DocumentNode, settings: Settings, frontMatter = ''): string {
  const body = new Writer(tree, settings).scope(tree)
  // A rule on the first line could open front matter.
  const lead = !frontMatter && /^---\n\s*\S+\s*:/.test(body) ? '\n' : ''
  const text = stacked([frontMatter && `---\n${frontMatter}---`, lead + body])
  return text && `${text}\n`
}

class Writer {
  readonly #settings: Settings
  readonly #ownIds: Set<HeaderNode>
  /** Footnotes and grouped blocks, which may be shown twice and are defined once. */
  readonly #defined = new Set<BlockNode>()

  constructor(tree: DocumentNode, settings: Settings) {
    this.#settings = settings
    this.#ownIds = headersWithOwnIds(tree, settings)
  }

  scope({ content, closingFootnotes }: DocumentNode | ContainerNode): string {
    return stacked([this.#blocks(content), closingFootnotes ? this.#footnotes(closingFootnotes) : ''])
  }

  #blocks(nodes: readonly BlockNode[]): string {
    return stacked(nodes.map((node) => this.#block(node)))
  }

  #block(node: BlockNode): string {
    switch (node.type) {
      case 'paragraph':
        return this.#attached(node, this.#paragraph(node))
      case 'header': {
        const text = inlineText(ownContent(node, this.#settings), HEADER, this.#settings)
        // The digits of a character that had to be written as `[unicode]` would change the id.
        const isOwn = this.#ownIds.has(node) || (text.includes('[unicode](') && !node.attributes.kwargs.id)
        const id = (isOwn && node.internalId) || undefined
        return this.#attached(node, `${'='.repeat(node.level)} ${text}`, {
          name: node.name ?? undefined,
          internal_id: id,
        })
      }
      case 'list':
        return this.#list(node)
      case 'horizontal-rule':
        return this.#attached(node, '---')
      case 'block':
        return this.#container(node)
      case 'source': {
        const { body, fields } = sourceText(node, this.#settings)
        const language = node.language === 'text' && node.attributes.args.length === 0 ? undefined : node.language
        return this.#attached(node, body, { engine: 'source', language, ...fields })
      }
      case 'raw':
      case 'include-raw': {
        const lines = node.content.map(({ value }) => value)
        if (isComment(node)) return lines.map((line) => `// ${line}`.trimEnd()).join('\n')
        return this.#attached(node, fenced(lines), { engine: 'raw' })
      }
      case 'engine':
        return this.#attached(node, fenced(node.value === '' ? [] : [node.value]), { engine: node.engine })
      case 'table': {
        const { body, fields } = tableText(node, this.#settings)
        return this.#attached(node, body, { engine: 'table', ...fields })
      }
      case 'footnote':
        return this.#once([node.body])
      case 'footnotes':
        return stacked([this.#footnotes(node), this.#include(node, 'footnotes')])
      case 'toc':
        return this.#include(node, 'toc')
      case 'blockgroup':
        return stacked([
          this.#once(node.items.map(({ block }) => block)),
          this.#include(node, 'blockgroup', [node.name]),
        ])
      case 'include':
        return this.#include(node, node.ctype)
      case 'include-image': {
        const { uri, altText, attributes } = node
        const inOrder = altText === null ? [uri] : [uri, altText]
        const classes = node.classes.join(',')
        // Unnamed values beyond its parameters must not be taken for those.
        return attributes.args.length > 0
          ? this.#include(node, 'image', [uri, altText ?? '', classes])
          : this.#include(node, 'image', inOrder, { classes: classes || undefined })
      }
      case 'include-mau': {
        // What it held was read with variables and from a folder that the new text may not have.
        const content = this.#blocks(node.content)
        return this.#attached(node, '') === '' ? content : this.#attached(node, fenced([content]), { isolate: 'false' })
      }
    }
  }

  #paragraph({ content }: ParagraphNode): string {
    return content
      .filter((line) => line.content.length > 0)
      .map((line, index) => inlineText(line.content, index === 0 ? FIRST_LINE : LATER_LINE, this.#settings))
      .join('\n')
  }

  #list(node: ListNode): string {
    const items = itemsText(node, this.#settings, (blocks) => this.#blocks(blocks))
    const start =
      node.start === 1 && node.attributes.kwargs.start === undefined
        ? undefined
        : (node.attributes.kwargs.start ?? String(node.start))
    const all = argumentsOf(node, this.#settings.registry, { start })
    if (!holdsBlocks(node)) return this.#lines(node, all, items)
    return this.#lines(node, { ...all, alias: all.alias ?? 'list' }, fenced([items]))
  }

  /** An admonition around one plain paragraph needs no fence. */
  #container(node: ContainerNode): string {
    const { attributes, content, classes, closingFootnotes } = node
    const [only, ...others] = content
    const { title, footnote, group } = attributes.kwargs
    const isNote =
      attributes.subtype === 'admonition' && title !== undefined && footnote === undefined && group === undefined
    if (isNote && only?.type === 'paragraph' && others.length === 0 && !closingFootnotes) {
      const keepsClasses = classes.length === 0 || 'classes' in attributes.kwargs
      if (keepsClasses && this.#attached(only, '') === '') return this.#attached(node, this.#paragraph(only))
    }
    const inside = this.scope(node)
    return this.#attached(withoutCardLink(node), fenced(inside === '' ? [] : [inside]))
  }

  #footnotes({ footnotes }: FootnotesNode): string {
    return this.#once(footnotes.map(({ footnote }) => footnote.body))
  }

  #once(blocks: BlockNode[]): string {
    return this.#blocks(blocks.filter((block) => !this.#defined.has(block) && this.#defined.add(block)))
  }

  #include(node: Labelled, ctype: string, args: string[] = [], fields: Fields = {}): string {
    const list = argumentList(
      argumentsOf(node, this.#settings.registry, fields, args),
      this.#settings.aliases,
      undefined,
      () => false,
    )
    return [...this.#labels(node), `<< ${ctype}${list && `:${list}`}`.trimEnd()].join('\n')
  }

  #attached(node: Labelled, body: string, fields: Fields = {}): string {
    const hasClasses = 'classes' in node && node.classes.length > 0 && !('classes' in node.attributes.kwargs)
    return this.#lines(
      node,
      argumentsOf(node, this.#settings.registry, {
        ...fields,
        classes: hasClasses ? node.classes.join(',') : undefined,
      }),
      body,
    )
  }

  #lines(node: Labelled, all: Arguments, body: string): string {
    const list = argumentList(all, this.#settings.aliases)
    return [...this.#labels(node), list && `[${list}]`, body].filter(Boolean).join('\n')
  }

  #labels({ labels }: Labelled): string[] {
    return Object.values(labels).map(({ role, content }) => {
      const text = inlineText(content, LABEL, this.#settings)
      return `.${role === 'title' && text !== '' ? '' : role} ${text}`
    })
  }
}

/** Reading a card makes its title a link to its `href`. */
function withoutCardLink(node: ContainerNode): ContainerNode {
  const { title } = node.labels
  const [link] = title?.content ?? []
  if (
    !node.attributes.internalTags.includes('card') ||
    !node.attributes.kwargs.href ||
    !title ||
    link?.type !== 'macro-link'
  )
    return node
  return { ...node, labels: { ...node.labels, title: { ...title, content: link.content } } }
}
