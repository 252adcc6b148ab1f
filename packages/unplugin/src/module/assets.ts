import { randomUUID } from 'node:crypto'
import { extname } from 'node:path'
import { literal, stringLiteral } from './literal.ts'

export interface Asset {
  /** The variable that holds its address in the module. */
  name: string
  file: string
}

/** Next.js and Astro import an image as an object. Any address may hold a character that would end an attribute. */
const JOIN = `const _join = (isHtml, ...parts) => parts.map((part, index) => index % 2 === 0 ? part : isHtml
  ? (part.src ?? part).replace(/[&"'<>]/g, (sign) => '&#' + sign.charCodeAt(0) + ';')
  : part.src ?? part).join('')
`

/**
 * The files that a module publishes. Their addresses are known only when the bundle runs, so each is rendered as a
 * placeholder, which no escaping changes and no author can guess.
 */
export class Assets {
  readonly list: Asset[] = []
  readonly #placeholders = new Map<string, string>()
  #mark = ''

  /** It keeps the extension, for a template that asks `uri.endswith(".svg")`. */
  placeholderFor(file: string): string {
    let placeholder = this.#placeholders.get(file)
    if (placeholder === undefined) {
      this.#mark ||= `mau${randomUUID().replaceAll('-', '')}`
      const extension = /^\.\w+$/.exec(extname(file))?.[0] ?? ''
      placeholder = `${this.#mark}n${this.list.length}e${extension.length}x${extension}`
      this.#placeholders.set(file, placeholder)
      this.list.push({ name: `_asset${this.list.length}`, file })
    }
    return placeholder
  }

  /** What the expressions below need at the top of the module. */
  get preamble(): string {
    return this.list.length > 0 ? JOIN : ''
  }

  html(html: string): string {
    return this.#expression(html, true)
  }

  /** For a page's items, whose strings are HTML in some places and plain values in others. Only HTML has tags. */
  items(items: unknown): string {
    return literal(items, (text) => this.#expression(text, text.includes('<')))
  }

  #expression(text: string, isHtml: boolean): string {
    if (this.list.length === 0 || !text.includes(this.#mark)) return stringLiteral(text)
    const parts: string[] = []
    let copied = 0
    for (const { 0: found, 1: number, 2: extension, index } of text.matchAll(
      new RegExp(`${this.#mark}n(\\d+)e(\\d+)x`, 'g'),
    )) {
      parts.push(stringLiteral(text.slice(copied, index)), `_asset${number}`)
      copied = index + found.length + Number(extension)
    }
    return `/*@__PURE__*/_join(${[isHtml, ...parts, stringLiteral(text.slice(copied))]})`
  }
}
