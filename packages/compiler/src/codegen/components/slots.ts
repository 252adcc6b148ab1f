import { randomUUID } from 'node:crypto'
import type { Node, NodeOf } from '@mau-js/core'
import type { Override, Rendering } from '@mau-js/core/internal/pipeline'
import { childrenOf, codeOf, escapeHtml, isHarmless } from '@mau-js/core/internal/tree'
import type { Framework, Theme, ThemeContext } from '../../framework.ts'
import type { Page } from '../../page.ts'
import { insideOfPacked, packLines } from '../../runtime/packed-blocks.ts'
import { codeIn, highlightedIn } from '../../runtime/props.ts'
import { liveBlocksOf } from './live-module.ts'
import { componentChooser, type Mapped } from './mapping.ts'
import { type Props, propsOfNode } from './node-props.ts'
import { plainProps, textChildren } from './plain-props.ts'

/** A node that a component will render. */
export type Slot =
  | { kind: 'mapped'; node: Node; mapped: Mapped; props: Props; children: string }
  | { kind: 'source'; node: Node; props: Props; frame: string }
  | { kind: 'packed'; node: Node; language: string; lines: string }
  | { kind: 'live'; node: NodeOf<'source'>; number: number }

/**
 * Takes the nodes that components render out of the HTML, and leaves a comment in the place of each. So a template
 * may hold a component, and need not know it.
 */
export class Slots {
  readonly #slots: Slot[] = []
  readonly #mark = `mau-${randomUUID()}-`
  readonly #choose: ReturnType<typeof componentChooser>
  readonly #liveBlocks: Node[]
  readonly #theme: Theme | undefined
  readonly #className: string
  /** The nodes so far whose component knows nothing of Mau. */
  readonly #plain = new Set<Node | undefined>()
  #inProps = false

  constructor(page: Page, framework: Framework) {
    this.#className = classNameIn(framework)
    this.#choose = componentChooser(page)
    this.#theme = framework.themeFor?.(page)
    this.#liveBlocks = page.context.config.core.safe ? [] : liveBlocksOf(page)
  }

  async prepare(): Promise<void> {
    await this.#theme?.prepare?.()
  }

  get all(): readonly Slot[] {
    return this.#slots
  }

  slotOf(comment: string): Slot | undefined {
    return comment.startsWith(this.#mark) ? this.#slots[Number(comment.slice(this.#mark.length))] : undefined
  }

  /** The first slot whose comment has become text, as it does in an attribute or a `<textarea>`. */
  strayIn(text: string): Slot | undefined {
    const at = text.indexOf(this.#mark)
    return at < 0 ? undefined : this.#slots[Number.parseInt(text.slice(at + this.#mark.length), 10)]
  }

  readonly override: Override = (node, parent, rendering) => {
    if (this.#inProps) return undefined
    const mapped = this.#choose(node, parent)
    if (node.type === 'source') return this.#source(node, parent, mapped, rendering)
    if (mapped?.plain) this.#plain.add(node)
    const { slot } = node.attributes.kwargs
    if (!mapped && slot && node.type === 'block' && this.#plain.has(parent))
      return `<div slot="${escapeHtml(slot)}" style="display: contents">${rendering.content(node, node.content)}</div>`
    if (!mapped)
      return this.#themeOf(node, parent, rendering)?.render(node, this.#themeContext(node, parent, rendering))
    const url = node.type === 'macro-link' ? node.target : node.type.endsWith('image') && 'uri' in node ? node.uri : ''
    const isLink = node.type === 'macro-link' || node.type === 'macro-header' || node.type === 'macro-footnote'
    // A link inside another is only its text.
    if ((isLink && rendering.inLink) || !isHarmless(url, node, rendering)) return undefined

    const props = this.#plainProps(node, mapped, rendering) ?? this.#asProps(() => propsOfNode(node, rendering))
    const render = () => (mapped.plain && textChildren(node)) ?? rendering.content(node, childrenOf(node))
    return this.#add({
      kind: 'mapped',
      node,
      mapped,
      props,
      children: isLink ? rendering.within('inLink', render) : render(),
    })
  }

  #source(node: NodeOf<'source'>, parent: Node | undefined, mapped: Mapped | undefined, rendering: Rendering): string {
    const number = this.#liveBlocks.indexOf(node) + 1
    const hidden = number > 0 && node.attributes.kwargs.show === 'result'
    const result = number > 0 ? `<div class="result">${this.#add({ kind: 'live', node, number })}</div>` : ''
    if (hidden) return liveFrame(node, rendering, result)

    const shown = this.#slotOfSource(node, parent, mapped, rendering)
    const code = typeof shown === 'string' ? shown : this.#add(shown)
    return number > 0 ? `<div class="live">${result}${code}</div>` : code
  }

  #slotOfSource(
    node: NodeOf<'source'>,
    parent: Node | undefined,
    own: Mapped | undefined,
    rendering: Rendering,
  ): Slot | string {
    const plain = own && this.#plainProps(node, own, rendering)
    if (plain) return { kind: 'mapped', node, mapped: own, props: plain, children: '' }
    const theme = own ? undefined : this.#themeOf(node, parent, rendering)
    const themed = theme?.source(node, this.#themeContext(node, parent, rendering))
    if (typeof themed === 'string') return themed
    const mapped = own ?? (themed && { name: 'source', module: themed.module })
    const frame = mapped ? '' : rendering.withoutFirstOverride(node, parent)
    const lines = packableLines(node, frame)
    if (lines !== undefined) return { kind: 'packed', node, language: node.language, lines }
    const props = this.#asProps(() => ({
      ...rendering.within('inCopy', () => propsOfNode(node, rendering)),
      code: codeOf(node),
      html: rendering.content(node, node.content),
      ...themed?.props,
    }))
    return mapped ? { kind: 'mapped', node, mapped, props, children: '' } : { kind: 'source', node, props, frame }
  }

  #plainProps(node: Node, { plain }: Mapped, rendering: Rendering): Props | undefined {
    return plain && plainProps(node, plain.props ?? {}, this.#className, rendering)
  }

  /** The user's template wins over the host's theme. */
  #themeOf(node: Node, parent: Node | undefined, rendering: Rendering): Theme | undefined {
    return this.#theme && !rendering.hasTemplate(node, parent) ? this.#theme : undefined
  }

  #themeContext(node: Node, parent: Node | undefined, rendering: Rendering): ThemeContext {
    return {
      parent,
      rendering,
      asProp: (make) => this.#asProps(make),
      use: (module, props, children = '') =>
        this.#add({ kind: 'mapped', node, mapped: { name: 'theme', module }, props, children }),
    }
  }

  /** A prop is a string, which can hold no component. */
  #asProps<Value>(make: () => Value): Value {
    this.#inProps = true
    const props = make()
    this.#inProps = false
    return props
  }

  #add(slot: Slot): string {
    return `<!--${this.#mark}${this.#slots.push(slot) - 1}-->`
  }
}

/** What a framework calls the attribute `class`. */
export function classNameIn(framework: Framework): string {
  return Object.keys(framework.attributes({ class: '' }, false))[0] ?? 'class'
}

/** The lines of a block whose HTML and props the runtime can make again from them alone. */
function packableLines(node: NodeOf<'source'>, frame: string): string | undefined {
  const { args, kwargs, tags, subtype } = node.attributes
  const own = args.length + tags.length + Object.keys({ ...kwargs, ...node.labels }).length
  if (own > 0 || subtype !== null || frame.includes('<!--') || node.content.some(({ marker }) => marker))
    return undefined
  const html = highlightedIn({ html: frame }) ?? ''
  const lines = packLines(html)
  const usual = `<div class="code" data-language="${node.language}">${insideOfPacked(lines)}</div>`
  return frame === usual && codeIn(html) === codeOf(node) ? lines : undefined
}

/** With its code hidden, a live block has its title and id on the frame. */
function liveFrame(node: NodeOf<'source'>, rendering: Rendering, result: string): string {
  const { id } = node.attributes.kwargs
  const title = rendering.label(node, 'title')
  const heading = title === undefined ? '' : `<div class="title">${title}</div>`
  return `<div${id ? ` id="${escapeHtml(id)}"` : ''} class="live">${heading}${result}</div>`
}
