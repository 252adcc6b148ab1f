import { parse } from 'parse5'
import { anchorsOf, type Content, readContent } from './content.ts'
import { attribute, descendants, type Element, textOf } from './elements.ts'
import { mainContent } from './theme.ts'

/** One page of a built site. The headers, ids, links, images and passages are those of its main content. */
export interface BuiltPage extends Content {
  /** From the site's folder, with slashes: `guide/index.html`. */
  file: string
  /** Without the site's base, and not percent-encoded: `/guide/` or `/guide/tea.html`. */
  url: string
  /** Of the `title` element. */
  title: string
  /** Every fragment that leads somewhere in the page, the theme's too. */
  anchors: Set<string>
  /** What is neither main content nor navigation. Nothing if the page marks no main content: then all of it counts. */
  outside: Content | undefined
  /** The URLs of its scripts and stylesheets, as written. */
  assets: string[]
  /** The URL that it gives as its own. */
  canonical: string | undefined
  /** Of its `base` element. */
  baseHref: string | undefined
  /** Where it sends the reader at once. */
  redirect: string | undefined
}

export function readBuiltPage(html: string, file: string): BuiltPage {
  const elements = descendants(parse(html))
  const all = (tag: string) => elements.filter(({ tagName }) => tagName === tag)
  const first = (tag: string, name: string, value: string) =>
    all(tag).find((each) => attribute(each, name)?.toLowerCase() === value)
  const read = (element: Element | undefined, name: string) => element && attribute(element, name)

  const body = all('body')[0] ?? (elements[0] as Element)
  const main = mainContent(elements)
  const title = all('title').find(({ namespaceURI }) => namespaceURI === body.namespaceURI)
  const stylesheets = all('link').filter((each) => /stylesheet|preload/.test(attribute(each, 'rel') ?? ''))
  const refresh = read(first('meta', 'http-equiv', 'refresh'), 'content')
  return {
    ...readContent(main ?? body),
    file,
    url: `/${file.replace(/(?<=^|\/)index\.html?$/, '')}`,
    title: title ? textOf(title).replace(/\s+/g, ' ').trim() : '',
    anchors: new Set(elements.flatMap(anchorsOf)),
    outside: main && readContent(body, main),
    assets: [...all('script'), ...stylesheets].flatMap((each) => read(each, 'src') ?? read(each, 'href') ?? []),
    canonical: read(first('link', 'rel', 'canonical'), 'href') ?? read(first('meta', 'property', 'og:url'), 'content'),
    baseHref: read(all('base')[0], 'href'),
    redirect: refresh?.match(/[;,]\s*url\s*=\s*['"]?([^'"]+)/i)?.[1],
  }
}
