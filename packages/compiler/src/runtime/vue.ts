import {
  type Component,
  createVNode,
  defineComponent,
  h,
  type PropType,
  resolveDynamicComponent,
  Text,
  type VNodeChild,
} from 'vue'
import { copyOnClick } from './copy.ts'
import { slotsOf } from './named-slots.ts'
import type { Attributes, Edits, Page } from './page.ts'
import { codeOfUse, type Inside, type Key, type Maker, renderPage } from './render.ts'
import { type Hot, keepAcrossEdits } from './store.ts'

const LiveBlock = defineComponent({
  props: { component: { type: [Object, Function] as PropType<Component>, required: true }, edition: Object },
  data: () => ({ failure: undefined as string | undefined }),
  watch: {
    // After an edit the block gets another chance.
    edition() {
      this.failure = undefined
    },
  },
  errorCaptured(error) {
    console.error(error)
    this.failure = String(error)
    return false
  },
  render() {
    return this.failure === undefined
      ? h(this.component)
      : h('div', { class: 'live-error', role: 'alert' }, this.failure)
  },
})

/** Under HMR. Vue is only ever told of the first HTML, since it would replace all of it. */
const StaticElement = defineComponent({
  props: {
    tag: { type: String, required: true },
    attributes: Object as PropType<Attributes>,
    html: { type: String, required: true },
    patch: Function as PropType<Edits['patchInside']>,
  },
  data: ({ html }) => ({ first: html }),
  watch: {
    html(after: string, before: string) {
      this.patch?.(this.$el, before, after)
    },
  },
  render() {
    return h(this.tag, { ...this.attributes, innerHTML: this.first })
  },
})

/** Vue would write a prop that a component does not declare onto its root element, as an attribute. */
function declaredBy(component: Component, props: Attributes): Attributes {
  const { props: declared, inheritAttrs, __asyncLoader } = component as Attributes
  if (inheritAttrs === false || __asyncLoader || (typeof component === 'function' && !declared)) return props
  const names = Array.isArray(declared) ? declared : Object.keys(declared ?? {})
  return Object.fromEntries(Object.entries(props).filter(([name]) => names.includes(name)))
}

function makerFor(edition: Page<Component>): Maker<Component, VNodeChild> {
  const patch = edition.edits?.patchInside
  function element(tag: string, attributes: Attributes, html: Inside<VNodeChild>, key: Key): VNodeChild {
    if (typeof html !== 'string') return h(tag, { ...attributes, key }, html?.())
    return patch ? h(StaticElement, { tag, attributes, html, patch, key }) : h(tag, { ...attributes, innerHTML: html })
  }
  return {
    text: (text, key) => (key === undefined ? text : createVNode(Text, { key }, text)),
    element,
    source: (tag, attributes, inside, use, key) =>
      element(tag, { ...attributes, onClick: (event: Event) => copyOnClick(event, codeOfUse(use)) }, inside, key),
    component: (component, props, children, key, use) =>
      h(
        // A name stands for a component that the app has registered.
        resolveDynamicComponent(component) as Component,
        { ...(use.plain ? props : declaredBy(component, props)), key },
        children &&
          Object.fromEntries(
            slotsOf(use).map(([name, indexes]) => [
              name,
              () => children().filter((_, index) => indexes.includes(index)),
            ]),
          ),
      ),
    live: (component, key) => h(LiveBlock, { component, edition, key }),
  }
}

export function createPage(page: Page<Component>, hot?: Hot): Component {
  return keepAcrossEdits(page, hot, (store) => {
    const subscriptions = new WeakMap<object, () => void>()
    return defineComponent({
      name: 'MauPage',
      inheritAttrs: false,
      props: { components: Object as PropType<Record<string, Component>> },
      mounted() {
        if (hot) subscriptions.set(this.$, store.subscribe(this.$forceUpdate))
      },
      unmounted() {
        subscriptions.get(this.$)?.()
      },
      render() {
        const nodes = renderPage(store.page, this.$props, makerFor(store.page))
        // A list is a fragment even if it has one element, and a transition between routes needs an element.
        return nodes.length === 1 ? nodes[0] : nodes
      },
    })
  })
}
