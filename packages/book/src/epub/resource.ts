import { type Content, element, elementsIn, NAMESPACES, xmlFile } from './xml.ts'

/** A file of the e-book, as its manifest lists it. */
export interface Resource {
  id: string
  /** From the folder of the package document. */
  path: string
  type: string
  content: string | Uint8Array
  properties?: string | undefined
  /** The id of what a reader shows if it does not know the type. */
  fallback?: string
}

export interface Writing {
  language: string
  direction: 'rtl' | undefined
}

export const STYLESHEET_PATH = 'style.css'

export function pathOf(id: string): string {
  return `${id}.xhtml`
}

export function page(id: string, title: string, body: Content[], { language, direction }: Writing): Resource {
  const names = new Set(elementsIn(body).map(({ name }) => name))
  const properties = Object.entries({ nav: 'nav', math: 'mathml', svg: 'svg' }).flatMap(([name, property]) =>
    names.has(name) ? [property] : [],
  )
  const html = element(
    'html',
    { xmlns: NAMESPACES.html, 'xmlns:epub': NAMESPACES.epub, lang: language, 'xml:lang': language, dir: direction },
    element(
      'head',
      {},
      element('meta', { charset: 'utf-8' }),
      element('title', {}, title),
      element('link', { rel: 'stylesheet', type: 'text/css', href: STYLESHEET_PATH }),
    ),
    element('body', { class: 'mau' }, body),
  )
  return {
    id,
    path: pathOf(id),
    type: 'application/xhtml+xml',
    content: xmlFile(html),
    properties: properties.join(' ') || undefined,
  }
}
