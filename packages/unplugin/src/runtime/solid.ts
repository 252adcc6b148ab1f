import { type Component, createComponent, createMemo, createSignal, ErrorBoundary, type JSX, onCleanup } from 'solid-js'
import { Dynamic, escape as escapeText, isServer, ssr } from 'solid-js/web'
import { copyOnClick } from './copy.ts'
import type { Attributes, Page, PageProps } from './page.ts'
import { codeOfUse, type Inside, type Maker, renderPage } from './render.ts'
import { type Hot, keepAcrossEdits } from './store.ts'

type Part = Component<Attributes>

function withChildren(props: Attributes, children: (() => JSX.Element) | undefined): Attributes {
  return children ? Object.defineProperty({ ...props }, 'children', { get: children, enumerable: true }) : props
}

function element(component: string, attributes: Attributes, inside: Inside<JSX.Element>): JSX.Element {
  const props = { ...attributes, component }
  return createComponent(
    Dynamic as Part,
    typeof inside === 'string' ? { ...props, innerHTML: inside } : withChildren(props, inside),
  )
}

const maker: Maker<Part, JSX.Element> = {
  // On the server a string is escaped by the element that it is put in, and a page may be put in none.
  text: (text) => (isServer ? (ssr([escapeText(text)]) as never) : text),
  element,
  source: (tag, attributes, inside, use) =>
    element(tag, { ...attributes, onClick: (event: Event) => copyOnClick(event, codeOfUse(use)) }, inside),
  component: (component, props, children) => createComponent(component, withChildren(props, children)),
  live: (component) =>
    createComponent(ErrorBoundary, {
      fallback(error) {
        console.error(error)
        return element('div', { class: 'live-error', role: 'alert' }, () => [maker.text(String(error))])
      },
      get children() {
        return createComponent(component, {})
      },
    }),
}

export function createPage(page: Page<Part>, hot?: Hot): Component<PageProps<Part>> {
  return keepAcrossEdits(page, hot, (store) => (props) => {
    const [current, setCurrent] = createSignal(store.page)
    if (hot) onCleanup(store.subscribe(setCurrent))
    return createMemo(() => renderPage(current(), props, maker)) as never
  })
}
