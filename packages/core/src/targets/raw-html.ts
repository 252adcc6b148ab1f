const STARTS_AS_HTML = /^\s*(?:<(?:\/?[a-z][\w-]*(?:[\s/>]|$)|!--|!doctype)|&(?:[a-z]+|#x?[\da-f]+);)/i
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: '\u00a0' }

/** Raw output does not say which format it is for, and most of it was written for the web. */
export function looksLikeHtml(raw: string): boolean {
  return STARTS_AS_HTML.test(raw)
}

export function textOfHtml(html: string): string {
  return html.replace(/<[^<>]*>/g, '').replace(/&(?:([a-z]+)|#(x[\da-f]{1,5}|\d{1,6}));/gi, (entity, name, number) => {
    if (number) return String.fromCodePoint(Number(`0${number}`))
    return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] as string) : entity
  })
}
