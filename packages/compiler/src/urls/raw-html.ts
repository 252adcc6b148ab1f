import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5'

/** A URL in an attribute, as it is spelled in the HTML. */
export interface UrlInHtml {
  start: number
  url: string
  /** Whether a reader follows it, rather than the browser. */
  isLink: boolean
}

const WITH_URL = /^(?:src|href|xlink:href|poster|srcset)$/
const VALUE = /=\s*["']?\s*(.*?)\s*["']?$/ds
/** A candidate's URL, and then its width or density. */
const CANDIDATE = /([^\s,]\S*?)(?:,+(?=\s|$)|(?=\s|$)[^,]*)/g

/** In the order of the text. A parser finds them, so that nothing in a comment, a script or prose is taken for one. */
export function urlsInHtml(html: string): UrlInHtml[] {
  const urls: UrlInHtml[] = []
  const pending: Html.Node[] = [parseFragment(html, { sourceCodeLocationInfo: true, scriptingEnabled: false })]
  for (const node of pending) {
    if ('childNodes' in node) for (const child of node.childNodes) pending.push(child)
    if ('content' in node) pending.push(node.content)
    if (!('tagName' in node)) continue
    for (const [name, { startOffset, endOffset }] of Object.entries(node.sourceCodeLocation?.attrs ?? {})) {
      const match = WITH_URL.test(name) && VALUE.exec(html.slice(startOffset, endOffset))
      if (!match) continue
      const [value = '', start] = [match[1], startOffset + (match.indices?.[1]?.[0] ?? 0)]
      const isLink = node.tagName === 'a' || node.tagName === 'area'
      if (name !== 'srcset') urls.push({ start, url: value, isLink })
      else
        for (const { 1: url = '', index } of value.matchAll(CANDIDATE)) urls.push({ start: start + index, url, isLink })
    }
  }
  // The parser copies an element that was left open, with its place.
  return [...new Map(urls.map((url) => [url.start, url])).values()].sort((one, other) => one.start - other.start)
}
