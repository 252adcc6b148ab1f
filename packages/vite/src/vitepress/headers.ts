import type { NodeOf } from '@mau-js/core'
import type { Span } from '@mau-js/core/internal/diagnostics'
import type { Rendering } from '@mau-js/core/internal/pipeline'
import { assignHeaderIds, escapeHtml, plainText } from '@mau-js/core/internal/tree'
import { backticksAround } from './markdown.ts'
import type { Markdown } from './types.ts'

type Header = NodeOf<'header'>

/** The option `headerId` that gives a header the id which the site would give it in Markdown. */
export function headerIdFrom(markdown: Markdown): (header: Header) => string {
  const takenIn = new WeakMap<Span['source'], Set<string>>()
  return (header) => {
    const text = plainText(header.content.filter((node) => !isDecoration(node))).trim()
    // As code, no character of it is markup.
    const ticks = backticksAround(text, 1)
    const slug = /<h1[^>]*? id="([^"]+)"/.exec(markdown.render(`# ${ticks} ${text} ${ticks}`, {}))?.[1] ?? 'section'

    let { source } = header.position as Span
    while (source?.includedAt) source = source.includedAt.source
    // One that a filter has made is in no file.
    const taken = takenIn.get(source) ?? new Set()
    if (source) takenIn.set(source, taken)
    let id = slug
    for (let repeat = 1; taken.has(id); repeat++) id = `${slug}-${repeat}`
    taken.add(id)
    return id
  }
}

/** The ids that Mau gives these headers by default, to which links may have been published. */
export function usualIdsOf(headers: readonly Header[]): Map<Header, string> {
  const copies = headers.map((header) => ({ ...header, internalId: header.attributes.kwargs.id ?? '' }))
  const wereGiven = copies.map(({ internalId }) => internalId !== '')
  assignHeaderIds(copies, { headerId: undefined }, () => {})
  return new Map(headers.flatMap((header, at) => (wereGiven[at] ? [] : [[header, copies[at]?.internalId ?? '']])))
}

/** With the theme's link to itself, which can carry a second id. */
export function header(node: Header, rendering: Rendering, otherId?: string): string {
  const html = rendering.builtIn(node).replace(/<a class="header-link"[^>]*><\/a>(?=<\/h\d>$)/, '')
  if (rendering.inCopy) return html
  const id = otherId && rendering.anchors.claim(otherId) ? ` id="${escapeHtml(otherId)}"` : ''
  const label = escapeHtml(`Permalink to "${plainText(node.content)}"`)
  const link = `<a class="header-anchor"${id} href="#${escapeHtml(node.internalId)}" aria-label="${label}">\u200b</a>`
  return html.replace('>', ' tabindex="-1">').replace(/<\/h\d>$/, (end) => ` ${link}${end}`)
}

function isDecoration(node: Header['content'][number]): boolean {
  return node.type === 'macro-image' || (node.type === 'macro' && (node.name === 'badge' || !node.content))
}
