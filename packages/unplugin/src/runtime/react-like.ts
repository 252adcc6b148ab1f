import type * as React from 'react'
import { copyOnClick } from './copy.ts'
import type { Attributes, Page, PageProps, Use } from './page.ts'
import { codeOfUse, type Inside, type Maker, renderPage } from './render.ts'
import { type Hot, keepAcrossEdits, type PageStore } from './store.ts'

// React and Preact have the same API. No hook is used, so a second copy of either would do no harm.

type Component = React.ElementType
type Node = React.ReactNode
type CreateElement = typeof React.createElement

interface SourceProps {
  tag: string
  attributes: Attributes
  use: Use
  children?: Node
}

/** The components that need the browser. Under server components they come from a module of their own. */
export function browserComponents(h: CreateElement, Base: typeof React.Component) {
  function SourceBlock({ tag, attributes, use, children }: SourceProps): Node {
    return h(tag, { ...attributes, onClick: (event: React.MouseEvent) => copyOnClick(event, codeOfUse(use)) }, children)
  }

  class LiveBlock extends Base<{ children: Node }, { failure?: string | undefined }> {
    override state: { failure?: string | undefined } = {}

    static getDerivedStateFromError(error: unknown) {
      return { failure: String(error) }
    }

    // After an edit the block gets another chance.
    override componentDidUpdate(before: { children: Node }, { failure }: { failure?: string | undefined }) {
      if (failure !== undefined && before.children !== this.props.children) this.setState({ failure: undefined })
    }

    override render(): Node {
      const { failure } = this.state
      return failure === undefined ? this.props.children : h('div', { className: 'live-error', role: 'alert' }, failure)
    }
  }

  class EditedPage extends Base<{ store: PageStore<Component>; render(): Node }> {
    override componentDidMount() {
      this.componentWillUnmount = this.props.store.subscribe(() => this.forceUpdate())
    }

    override render(): Node {
      return this.props.render()
    }
  }

  return { SourceBlock, LiveBlock, EditedPage }
}

export function pageMaker(h: CreateElement, Fragment: Component, browser: ReturnType<typeof browserComponents>) {
  const withHtml = (attributes: Attributes, inside: Inside<Node>) =>
    typeof inside === 'string' ? { ...attributes, dangerouslySetInnerHTML: { __html: inside } } : attributes
  // Children are given one by one, as JSX gives them, so that only those with state need a key.
  const childrenOf = (inside: Inside<Node>) => (typeof inside === 'function' ? inside() : [])

  const maker: Maker<Component, Node> = {
    text: (text) => text,
    element: (tag, attributes, inside, key) => h(tag, { ...withHtml(attributes, inside), key }, ...childrenOf(inside)),
    source: (tag, attributes, inside, use) =>
      h(browser.SourceBlock, { tag, attributes: withHtml(attributes, inside), use }, ...childrenOf(inside)),
    component: (component, props, children, key) => h(component, { ...props, key }, ...childrenOf(children)),
    live: (component, key) => h(browser.LiveBlock, { key } as never, h(component)),
  }

  return (page: Page<Component>, hot?: Hot) =>
    keepAcrossEdits(page, hot, (store) => {
      return function MauPage(props: PageProps<Component>): Node {
        const render = () => h(Fragment, null, ...renderPage(store.page, props, maker))
        return hot ? h(browser.EditedPage, { store, render }) : render()
      }
    })
}
