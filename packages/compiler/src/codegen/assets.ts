import { BY_PATH, declareFileUrl, type Host } from '../host.ts'
import type { Page } from '../page.ts'
import { BASE, type Published } from '../urls/placeholders.ts'
import { literal, stringLiteral } from './literal.ts'

/** Next.js and Astro import an image as an object. Any URL may hold a character that would end an attribute. */
const JOIN = `const _join = (isHtml, ...parts) => parts.map((part, index) => index % 2 === 0 ? part : isHtml
  ? (part.src ?? part).replace(/[&"'<>]/g, (sign) => '&#' + sign.charCodeAt(0) + ';')
  : part.src ?? part).join('')
`

/** What the expressions below need at the top of the module. */
export function declareAssets(published: Published[], host: Host, from: string): string {
  if (published.length === 0) return ''
  const statements = published.map(({ file, query }, number) => {
    const name = `_asset${number}`
    if (query) return `import ${name} from ${JSON.stringify((host.imports ?? BY_PATH).file(file, from) + query)}`
    return file === BASE ? host.declareBase?.(name) : (host.declareAsset ?? declareFileUrl)(name, file, from)
  })
  return `${statements.join('\n')}\n${JOIN}`
}

/** An expression for a text, with the real URLs in place of the placeholders. */
export function textWithUrls(text: string, isHtml: boolean, { placeholders }: Pick<Page, 'placeholders'>): string {
  const parts = placeholders.split(text)
  if (parts.length === 1) return stringLiteral(text)
  const written = parts.map((part) => (typeof part === 'number' ? `_asset${part}` : stringLiteral(part)))
  return `/*@__PURE__*/_join(${[isHtml, ...written]})`
}

/** For data whose strings are HTML in some places and plain values in others. Only HTML has tags. */
export function dataWithUrls(data: unknown, page: Page): string {
  return literal(data, (text) => textWithUrls(text, text.includes('<'), page))
}
