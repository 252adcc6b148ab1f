import type * as React from 'react'
import { keysByComponent } from './component-keys.ts'
import { copyOnClick } from './copy.ts'
import type { Attributes, Edits, Page, PageProps, Use } from './page.ts'
import { codeOfUse, type Inside, type Maker, renderPage } from './render.ts'
import { type Hot, keepAcrossEdits, type PageStore } from './store.ts'

// React and Preact have the same API. No hook is used, so a second copy of either would do no harm.

type Component = React.ElementType
type Node = React.ReactNode
type CreateElement = typeof React.createElement

interface SourceProps {
  tag: Component
  attributes: Attributes
  use: Use
  children?: Node
}

interface StaticProps extends Attributes {
  edited: { tag: string; html: string; edits: Edits }
}

/** The components that need the browser. Under server components they come from a module of their own. */
export function browserComponents(h: CreateElement, Base: typeof React.Component) {
  function SourceBlock({ tag, attributes, use, children }: SourceProps): Node {
    return h(tag, { ...attributes, onClick: (event: React.MouseEvent) => copyOnClick(event, codeOfUse(use)) }, children)
  }

  class LiveBlock extends Base<{ children: Node; onError?(): void }, { failure?: string | undefined }> {
    override state: { failure?: string | undefined } = {}

    static getDerivedStateFromError(error: unknown) {
      return { failure: String(error) }
    }

    override componentDidCatch() {
      this.props.onError?.()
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

  /** Under HMR. The framework is only ever told of the first HTML, since it would replace all of it. */
  class StaticElement extends Base<StaticProps> {
    readonly first = { __html: this.props.edited.html }
    readonly element: { current: Element | null } = { current: null }

    override componentDidUpdate(before: StaticProps) {
      const { html, edits } = this.props.edited
      if (this.element.current) edits.patchInside(this.element.current, before.edited.html, html)
    }

    override render(): Node {
      const { edited, ...attributes } = this.props
      return h(edited.tag, { ...attributes, ref: this.element, dangerouslySetInnerHTML: this.first })
    }
  }

  return { SourceBlock, LiveBlock, EditedPage, StaticElement }
}

export function pageMaker(h: CreateElement, Fragment: Component, browser: ReturnType<typeof browserComponents>) {
  // Children are given one by one, as JSX gives them, so that they need no keys.
  const childrenOf = (inside: Inside<Node>) => (typeof inside === 'function' ? inside() : [])

  function makerFor({ edits }: Page<Component>): Maker<Component, Node> {
    function withHtml(tag: string, attributes: Attributes, html: Inside<Node>) {
      if (typeof html !== 'string') return { tag: tag as Component, attributes }
      if (edits) return { tag: browser.StaticElement, attributes: { ...attributes, edited: { tag, html, edits } } }
      return { tag: tag as Component, attributes: { ...attributes, dangerouslySetInnerHTML: { __html: html } } }
    }
    return {
      keys: keysByComponent,
      // Text that went by its index would have the elements around it moved.
      text: (text, key) => (key === undefined ? text : h(Fragment, { key }, text)),
      element(name, written, inside, key) {
        const { tag, attributes } = withHtml(name, written, inside)
        return h(tag, { ...attributes, key }, ...childrenOf(inside))
      },
      source: (tag, attributes, inside, use, key) =>
        h(browser.SourceBlock, { ...withHtml(tag, attributes, inside), use, key }, ...childrenOf(inside)),
      component: (component, props, children, key) => h(component, { ...props, key }, ...childrenOf(children)),
      live: (component, key) =>
        h(
          browser.LiveBlock,
          { key, onError: edits && (() => edits.noteThrown(component as object)) } as never,
          h(component),
        ),
    }
  }

  return (page: Page<Component>, hot?: Hot) =>
    keepAcrossEdits(
      page,
      hot,
      (store) => {
        return function MauPage(props: PageProps<Component>): Node {
          const render = () => h(Fragment, null, ...renderPage(store.page, props, makerFor(store.page)))
          return hot ? h(browser.EditedPage, { store, render }) : render()
        }
      },
      true,
    )
}
