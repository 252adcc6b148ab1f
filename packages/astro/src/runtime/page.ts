import {
  codeOfUse,
  type Element,
  type Item,
  type Page,
  type PageProps,
  propsOf,
  slotNameOf,
  slotsOf,
  type Use,
} from '@mau-js/compiler/internal/runtime'
import type { MarkdownHeading, SSRResult } from 'astro'
import { createComponent, maybeRenderHead, render, renderComponent, unescapeHTML } from 'astro/runtime/server/index.js'
import { writeAttributes } from './attributes.ts'

interface AstroPage extends Page<unknown> {
  /** The module of each live block or hydrated component, as the browser is to ask for it. */
  islands: Record<string, { specifier: string; exportName: string }>
  /** The script of the copy buttons and the tabs. */
  Copy: unknown
  file: string
  html: string
  /** Gives the images in some HTML the attributes that astro:assets makes for them. */
  optimize(html: string): string | Promise<string>
}

/** What a document needs to be a whole page. */
interface Surroundings {
  Layout: unknown
  frontmatter: Record<string, unknown>
  url: string | undefined
  getHeadings(): MarkdownHeading[]
}

const COPY_BUTTON = /<button [^>]*class="copy"[^>]*>[^<]*<\/button>$/

/** Without surroundings, the component is the document's content alone. */
export function createPage(page: AstroPage, surroundings?: Surroundings) {
  const { file } = page
  return createComponent(async (result: SSRResult, props: PageProps<unknown>) => {
    const isPlain = await hasNoBundle(result, file)
    const content = () => render`${contentOf(page, props, result, isPlain)}`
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

/** The container API, which renders feeds, has no URL for a module. It would give a script the path of its file. */
async function hasNoBundle(result: SSRResult, file: string): Promise<boolean> {
  return (await result.resolve(file).catch(() => undefined)) === file
}

/** Plain content has nothing that needs a script, and nothing that needs a theme's styles. */
function contentOf(page: AstroPage, props: PageProps<unknown>, result: SSRResult, isPlain: boolean): unknown[] {
  const markup = (html: string) => unescapeHTML(page.optimize(isPlain ? html.replace(COPY_BUTTON, '') : html))
  if (isPlain && Object.values(page.components).some(isOfTheme)) return [markup(page.html)]

  const componentFor = ({ use }: Use) => props.components?.[use] ?? page.components[use]
  const hasButton = (item: Item): boolean => {
    if (Array.isArray(item)) return Array.isArray(item[2]) && item[2].some(hasButton)
    if (typeof item === 'string' || !('use' in item)) return false
    return (item.frame && !componentFor(item)) || item.children?.some(hasButton) === true
  }

  const insideOf = ([, , inside = '']: Element) => (typeof inside === 'string' ? markup(inside) : inside.map(show))

  function element(item: Element, more = {}): unknown {
    const [tag, attributes] = item
    const children = insideOf(item)
    return render`${unescapeHTML(`<${tag}${writeAttributes({ ...attributes, ...more })}>`)}${children}${unescapeHTML(`</${tag}>`)}`
  }

  /** Adds what Astro's compiler writes beside a `client:` directive. */
  function asIsland(key: string, given: Record<string, unknown>): Record<string, unknown> {
    const directive = Object.keys(given).find((name) => name.startsWith('client:'))
    const island = page.islands[key]
    if (!directive || !island) return given
    const { [directive]: value, ...others } = given
    if (isPlain) return others
    return {
      ...others,
      [directive]: value === 'true' || value,
      'client:component-hydration': directive.slice('client:'.length),
      'client:component-path': island.specifier,
      'client:component-export': island.exportName,
    }
  }

  function show(item: Item): unknown {
    if (typeof item === 'string') return item
    if (Array.isArray(item)) return element(item)
    if ('html' in item) return markup(item.html)
    if ('live' in item) {
      if (isPlain) return ''
      return renderComponent(
        result,
        item.live,
        page.components[item.live],
        asIsland(item.live, { 'client:load': true }),
      )
    }
    const { frame, children } = item
    const component = componentFor(item)
    if (!component && frame && isPlain) return element(frame)
    // The button reads the code from the block, wherever that gives it exactly.
    if (!component && frame)
      return element(frame, { 'data-copy': 'code' in item.props || 'html' in item.props ? codeOfUse(item) : '' })
    if (isPlain && 'client:only' in item.props) return ''
    const inSlot = (index: number) => {
      const child = children?.[index] as Item
      return slotNameOf(child) ? insideOf(child as Element) : show(child)
    }
    const slots =
      children &&
      Object.fromEntries(slotsOf(item).map(([name, indexes]) => [name, () => render`${indexes.map(inSlot)}`]))
    return renderComponent(result, item.use, component, asIsland(item.use, propsOf(item)), slots)
  }

  return [
    page.items.map(show),
    !isPlain && (page.tabs || page.items.some(hasButton)) && renderComponent(result, 'Copy', page.Copy, {}),
  ]
}

function isOfTheme(component: unknown): boolean {
  return typeof component === 'function' && 'isOfTheme' in component
}
