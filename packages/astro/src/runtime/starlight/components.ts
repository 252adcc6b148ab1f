import { Aside, Badge, Card, CardGrid, FileTree, LinkCard, Steps, TabItem, Tabs } from '@astrojs/starlight/components'
import AnchorHeading from '@astrojs/starlight/components/AnchorHeading.astro'
import type { SSRResult } from 'astro'
import { createComponent, render, renderComponent, unescapeHTML } from 'astro/runtime/server/index.js'
import './theme.css'

/** A page that needs no component still imports this module, for its styles. */
const Styles = createComponent(() => render``)

/** starlight-blog cuts a post's HTML at this very text. */
const ExcerptEnd = createComponent(() => render`<p hidden><!-- excerpt --></p>`)

const COMPONENTS = {
  AnchorHeading,
  Aside,
  Badge,
  Card,
  CardGrid,
  ExcerptEnd,
  FileTree,
  LinkCard,
  Steps,
  Styles,
  TabItem,
  Tabs,
}

export type ComponentName = keyof typeof COMPONENTS

type Slots = Parameters<typeof renderComponent>[4]

interface Props {
  component: ComponentName
  props: Record<string, unknown>
  /** For a `title` with markup in it. */
  titleHtml?: string
}

/** The compiler has chosen one of Starlight's components, and its props. */
const Themed = createComponent((result: SSRResult, { component, props, titleHtml }: Props, slots: Slots) => {
  // An aside shows its title, and also makes an attribute of it. Astro calls a function for the first.
  const title = Object.assign(() => unescapeHTML(titleHtml), { toString: () => props.title })
  return render`${renderComponent(result, component, COMPONENTS[component], titleHtml ? { ...props, title } : props, slots)}`
})

export default Object.assign(Themed, { isOfTheme: true })
