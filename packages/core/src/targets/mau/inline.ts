import { closingBacktick, isPunctuation } from '../../parse/characters.ts'
import { STYLE_MARKERS } from '../../parse/inline/styles.ts'
import type { InlineNode, LinkNode, MacroNode, StyleNode } from '../../tree/nodes.ts'
import { plainText } from '../../tree/plain-text.ts'
import { argumentList, escapeVariables, oneLine, quoted, unnamed, value } from './arguments.ts'
import type { Protect } from './plainest.ts'

const STYLES: StyleNode['style'][] = ['star', 'underscore', 'caret', 'tilde']
/** Also what would be reported as Markdown: a tag, an entity, an emoji, and the dot or the parenthesis of `1.` and `1)`. */
const MAY_BE_MARKUP = /^.?[\\[`$%*_^~{|<&:]$|^\d[.)]$/u
const NO_ALIASES = new Map()

/** Spells inline nodes, and asks `protect` about each escape and each pair of quotes that may be needed. */
export class InlineSpelling {
  readonly #protect: Protect
  readonly #lineBreak: string
  #atEdge = true
  #depth = 0

  /** `lineBreak` is what a line break in a text becomes. */
  constructor(protect: Protect, lineBreak: string) {
    this.#protect = protect
    this.#lineBreak = lineBreak
  }

  nodes(nodes: readonly InlineNode[]): string {
    this.#depth++
    const text = nodes.map((node) => this.#node(node)).join('')
    this.#depth--
    return text
  }

  #node(node: InlineNode): string {
    switch (node.type) {
      case 'text':
        return this.#text(node.value)
      case 'verbatim':
        return verbatim(node.value) ?? `[code](${this.#whole(this.#literal(node.value))})`
      case 'style': {
        const marker = STYLE_MARKERS[STYLES.indexOf(node.style)]
        return marker + this.nodes(node.content) + marker
      }
      case 'macro-link':
        return this.#link(node)
      case 'macro-header': {
        const hasText = node.content.length > 0 && node.content !== node.header?.content
        return this.#macro('header', [this.#literal(node.targetName), hasText ? this.nodes(node.content) : null])
      }
      case 'macro-class':
        return this.#macro('class', [this.nodes(node.content), ...node.classes.map((name) => this.#literal(name))])
      case 'macro-image': {
        const { uri, altText, width, height } = node
        return this.#macro('image', [this.#literal(uri), altText && this.#literal(altText)], { width, height })
      }
      case 'macro-footnote':
        return this.#macro('footnote', [this.#literal(node.name)])
      case 'macro-unicode':
        return `[unicode](${node.value})`
      case 'macro-raw':
        return this.#macro('raw', [this.#literal(node.value)])
      case 'macro':
        return `[${node.name}](${this.#argumentsOfMacro(node)})`
    }
  }

  #text(text: string): string {
    const characters = [...text.replace(/\r\n?/g, '\n')]
    const spelled = characters.map((character, index) => {
      if (character === '\n') {
        this.#atEdge = true
        return this.#depth === 1 ? this.#lineBreak : ' '
      }
      const isLast = index === characters.length - 1
      // A line's first character may make it a list, a header or a fence, and spaces at its ends are dropped.
      const atEdge = this.#atEdge || (isLast && /[ \t]/.test(character))
      this.#atEdge = false
      // Before the quote that closes a macro's text, not even two backslashes will do.
      if (character === '\\' && isLast && this.#depth > 1) return this.#protect(character) ? unicode(character) : '\\\\'
      if (!MAY_BE_MARKUP.test((characters[index - 1] ?? '').trim() + character) && !atEdge) return character
      if (isPunctuation(character.charCodeAt(0))) return this.#protect(character) ? `\\${character}` : character
      return this.#protect('edge') ? unicode(character) : character
    })
    return spelled.join('')
  }

  #link({ target, content, attributes }: LinkNode): string {
    const isMail = /^mailto:./.test(target)
    const shown = isMail ? target.slice('mailto:'.length) : target
    const isOwnText = content.length > 0 && content.every(({ type }) => type === 'text') && plainText(content) === shown
    const values = [this.#literal(shown), isOwnText ? null : this.nodes(content)]
    return this.#macro(isMail ? 'mailto' : 'link', values, { title: attributes.kwargs.title })
  }

  #macro(name: string, values: (string | null)[], named: Record<string, string | null | undefined> = {}): string {
    const list = values.flatMap((text) => (text === null ? [] : [unnamed(text, this.#protect('"'))]))
    for (const [key, text] of Object.entries(named)) {
      if (typeof text === 'string') list.push(`${key}=${value(this.#literal(text), this.#protect('"'))}`)
    }
    return `[${name}](${list.join(', ')})`
  }

  #argumentsOfMacro({ name, attributes, content, values, variant, language }: MacroNode): string {
    if (name === 'math') {
      const formula = oneLine(attributes.args[0] ?? '')
      return this.#protect('"') ? `"${formula}"` : formula
    }
    // A plugin's macro may have content for only one of its arguments, or for none.
    const hasMore = Object.values(values ?? {}).filter(Boolean).length > (content?.length ? 1 : 0)
    if (!content || (hasMore && variant === undefined && language === undefined)) {
      const literal = (text: string) => this.#literal(text)
      return argumentList(attributes, NO_ALIASES, literal, () => this.#protect('"'))
    }
    if (content.length === 0 && variant === undefined && language === undefined) return ''
    const isLiteral = name === 'kbd' || name === 'code'
    const text = this.#whole(isLiteral ? this.#literal(plainText(content)) : this.nodes(content))
    const last = variant ?? language
    return last === undefined ? text : `${text}, ${oneLine(last)}`
  }

  /** The text of a macro that takes all that stands between its parentheses. */
  #whole(text: string): string {
    const wantsQuotes = this.#protect('"')
    // A backslash would escape the closing quote or parenthesis.
    return text.endsWith('\\') ? `${text} ` : wantsQuotes ? quoted(text) : text
  }

  #literal(text: string): string {
    return escapeVariables(text, this.#protect)
  }
}

function unicode(character: string): string {
  return `[unicode](${character.codePointAt(0)?.toString(16).toUpperCase()})`
}

/** Nothing for code in which a backslash would hide a backtick that ends it, or would not hide one that does not. */
function verbatim(code: string): string | undefined {
  const written = `\`${oneLine(code).replaceAll('`', '\\`')}\``
  return closingBacktick(written, 0) === written.length - 1 ? written : undefined
}
