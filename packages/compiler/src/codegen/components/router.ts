import type { Framework } from '../../framework.ts'
import type { Page } from '../../page.ts'
import type { LinksProps } from '../../runtime/links.ts'
import type { Item } from '../../runtime/page.ts'
import { Base } from '../../urls/base.ts'
import { isElsewhere } from '../../urls/follow.ts'

interface Options {
  asRoute: boolean
  framework: Framework
  /** The page without components, so that every link is there as one. */
  html: string
  runtime(file: string): string
}

interface Routed {
  items: Item[]
  /** Entries for the page's `components`. */
  components: string[]
  statements: string[]
}

const HREF = /<a\s(?:[^>]*?\s)?href=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi
/** A feed or a download, which a router would take for a missing page. `/v1.2` is no such name. */
const HAS_EXTENSION = /^[^?#]*\.\d?[a-z][a-z0-9]*(?:[?#]|$)/i

/** Adds what the host's router needs to a page, as components that show nothing. */
export function withRouter(body: Item[], page: Page, { asRoute, framework, html, runtime }: Options): Routed {
  const { router, base } = page.context.host
  const routed: Routed = { items: body, components: [], statements: [] }
  const add = (name: string, statements: string, props: object) => {
    routed.items.push({ use: name, props: { ...props } })
    routed.components.push(name)
    routed.statements.push(statements)
  }

  const hrefs = router?.links ? linksToPages(html, page) : []
  if (router?.links && hrefs.length > 0)
    add('_Links', router.links(runtime), { hrefs, base: new Base(base).path } satisfies LinksProps)
  if (!asRoute) return routed

  const { title, metadata } = page.compilation.document
  const description = typeof metadata.description === 'string' ? metadata.description : undefined
  if (router?.head) add('_Head', router.head(runtime), { title, description })
  if (router?.routeExports) routed.statements.push(router.routeExports)
  // No code of the app's stands between the router and a route, to give it the class that the stylesheet needs.
  return { ...routed, items: [['div', framework.attributes({ class: 'mau' }, false), routed.items]] }
}

function linksToPages(html: string, { file, placeholders, context: { host } }: Page): string[] {
  const hrefs = Array.from(html.matchAll(HREF), (match) => match.slice(1).join('').replaceAll('&amp;', '&'))
  const isPublished = (href: string) => placeholders.split(href).length > 1
  const base = new Base(host.base)
  return [...new Set(hrefs)]
    .filter((href) => !href.startsWith('#') && !isElsewhere(href) && !HAS_EXTENSION.test(href) && !isPublished(href))
    .filter((href) => !host.router?.needsPageLoad?.(base.without(href), file))
}
