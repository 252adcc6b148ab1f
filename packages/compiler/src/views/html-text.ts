import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5'

const UNSEEN = new Set(['script', 'style', 'template', 'noscript', 'title', 'desc', 'annotation'])
const INLINE =
  /^(?:a|abbr|b|code|del|em|i|ins|kbd|mark|s|small|span|strong|sub|sup|u|q|cite|dfn|samp|var|time|bdi|bdo|wbr)$/

/** What a reader sees of raw HTML. Spaces at its ends are kept, for a piece within a line. */
export function textOfHtml(html: string): string {
  let text = ''
  const pending: (Html.Node | ' ')[] = parseFragment(html).childNodes.toReversed()
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node === ' ' || 'value' in node) text += node === ' ' ? node : node.value
    else if ('childNodes' in node && !UNSEEN.has(node.nodeName)) {
      const gap = INLINE.test(node.nodeName) ? [] : [' ' as const]
      for (const next of [...gap, ...node.childNodes.toReversed(), ...gap]) pending.push(next)
    }
  }
  return text.replace(/\s+/g, ' ')
}
