import type { Dialect } from '../options/options.ts'
import type { MacroNode } from '../tree/nodes.ts'

// How Mau spells things, for hints and fixes.

export const LOOKS_LIKE_URL =
  /^<?(?:[a-z]+:\/\/|mailto:|www\.|\.{0,2}\/|#)|^[^\s,]+\.(?:html?|mau|mdx?|pdf|png|jpe?g|svg|gif|webp|avif)(?:$|[#?\s])/i

/** `[docs](https://example.com)` is a macro to the parser. Only a template can say whether it is meant as one. */
export function isMarkdownLink(node: MacroNode): boolean {
  return !('content' in node) && node.name !== 'math' && LOOKS_LIKE_URL.test(node.typed.slice(node.name.length + 3, -1))
}

/** In quotes where it needs them. */
export function argument(value: string): string {
  return /[,()"]|^[A-Za-z_][\w.:-]*\s*=|^\s|\s$/.test(value) ? `"${value.replaceAll('"', '\\"')}"` : value
}

export function macro(name: string, ...values: string[]): string {
  return `[${name}](${values.filter(Boolean).map(argument).join(', ')})`
}

export function link(url: string, text = '', title = ''): string {
  const plain = macro('link', url, text)
  return title ? `${plain.slice(0, -1)}, title=${argument(title)})` : plain
}

export function sourceArguments(language: string, dialect: Dialect): string {
  return `[${{ 3: '', 4: '*', 5: '@' }[dialect]}source${language && `, ${language}`}]`
}

/** The lines before the fence of a note, a tip or the like. */
export function admonitionHead(kind: string, title: string, dialect: Dialect): string[] {
  const label = title || kind.charAt(0).toUpperCase() + kind.slice(1)
  if (dialect === 3) return [`[admonition, ${kind}, ${kind}, ${argument(label)}]`]
  if (dialect === 4) return [`. ${label}`, `[*admonition, ${kind}, ${kind}]`]
  return title ? [`. ${title}`, `[@${kind}]`] : [`[@${kind}]`]
}
