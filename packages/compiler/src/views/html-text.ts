import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5'

const UNSEEN = new Set(['script', 'style', 'template', 'noscript'])
const INLINE = /^(?:a|abbr|b|code|del|em|i|ins|kbd|mark|s|small|span|strong|sub|sup|u)$/

/** What a reader sees of raw HTML. */
export function textOfHtml(html: string): string {
  let text = ''
  const pending: (Html.Node | ' ')[] = [parseFragment(html)]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node === ' ' || 'value' in node) text += node === ' ' ? node : node.value
    else if ('childNodes' in node && !UNSEEN.has(node.nodeName)) {
      const gap = INLINE.test(node.nodeName) ? [] : [' ' as const]
      for (const next of [...gap, ...node.childNodes.toReversed(), ...gap]) pending.push(next)
    }
  }
  return text.replace(/\s+/g, ' ').trim()
}
