import type { MarkdownHeading, SSRResult } from 'astro'
import { createComponent, maybeRenderHead, render, renderComponent, unescapeHTML } from 'astro/runtime/server/index.js'
import {
  codeOfUse,
  type Element,
  type Item,
  type Page,
  type PageProps,
  propsOf,
  type Use,
} from 'unplugin-mau/internal/runtime'

interface AstroPage extends Page<unknown> {
  /** The module of each live block, as the browser is to ask for it. */
  islands: Record<string, string>
  /** The script of the copy buttons. */
  Copy: unknown
  file: string
}

/** What a document needs to be a whole page. */
interface Surroundings {
  Layout: unknown
  frontmatter: Record<string, unknown>
  url: string | undefined
  getHeadings(): MarkdownHeading[]
}

/** Without surroundings, the component is the document's content alone. */
export function createPage(page: AstroPage, surroundings?: Surroundings) {
  const { file } = page
  return createComponent((result: SSRResult, props: PageProps<unknown>) => {
    const content = () => render`${contentOf(page, props, result)}`
    if (!surroundings) return render`${maybeRenderHead()}${content()}`
    const { Layout, frontmatter: all, getHeadings, ...others } = surroundings
    const { url } = others
    if (!Layout) return render`${url && unescapeHTML('<meta charset="utf-8">')}${maybeRenderHead()}${content()}`

    const { layout: _, ...own } = all
    const frontmatter = { ...own, file, url }
    const given = { ...others, file, frontmatter, content: frontmatter, headings: getHeadings(), 'server:root': true }
    return render`${renderComponent(result, 'Layout', Layout, given, { default: content })}`
  }, file)
}

function contentOf(page: AstroPage, props: PageProps<unknown>, result: SSRResult): unknown[] {
  const componentFor = ({ use }: Use) => props.components?.[use] ?? page.components[use]
  const hasButton = (item: Item): boolean => {
    if (Array.isArray(item)) return Array.isArray(item[2]) && item[2].some(hasButton)
    if (typeof item === 'string' || !('use' in item)) return false
    return !componentFor(item) || item.children?.some(hasButton) === true
  }

  function element([tag, attributes, inside = '']: Element, more = {}): unknown {
    const written = Object.entries({ ...attributes, ...more }).map(([name, value]) => ` ${name}="${quoted(value)}"`)
    const children = typeof inside === 'string' ? unescapeHTML(inside) : inside.map(show)
    return render`${unescapeHTML(`<${tag}${written.join('')}>`)}${children}${unescapeHTML(`</${tag}>`)}`
  }

  function show(item: Item): unknown {
    if (typeof item === 'string') return item
    if (Array.isArray(item)) return element(item)
    if ('html' in item) return unescapeHTML(item.html)
    if ('live' in item) {
      return renderComponent(result, item.live, page.components[item.live], {
        'client:load': true,
        'client:component-hydration': 'load',
        'client:component-path': page.islands[item.live],
        'client:component-export': 'default',
      })
    }
    const { frame, children } = item
    const component = componentFor(item)
    // The button reads the code from the block, wherever that gives it exactly.
    if (!component && frame)
      return element(frame, { 'data-copy': 'code' in item.props || 'html' in item.props ? codeOfUse(item) : '' })
    const slots = children ? { default: () => render`${children.map(show)}` } : undefined
    return renderComponent(result, item.use, component, propsOf(item), slots)
  }

  return [page.items.map(show), page.items.some(hasButton) && renderComponent(result, 'Copy', page.Copy, {})]
}

function quoted(value: unknown): string {
  return String(value).replaceAll('&', '&amp;').replaceAll('"', '&quot;')
}
