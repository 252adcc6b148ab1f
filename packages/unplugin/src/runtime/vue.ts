import { type Component, defineComponent, h, type PropType, type VNodeChild } from 'vue'
import { copyOnClick } from './copy.ts'
import type { Attributes, Page } from './page.ts'
import { codeOfUse, type Inside, type Maker, renderPage } from './render.ts'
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

function element(tag: string, attributes: Attributes, inside: Inside<VNodeChild>): VNodeChild {
  return typeof inside === 'string' ? h(tag, { ...attributes, innerHTML: inside }) : h(tag, attributes, inside?.())
}

/** Vue would write a prop that a component does not declare onto its root element, as an attribute. */
function declaredBy(component: Component, props: Attributes): Attributes {
  const { props: declared, inheritAttrs, __asyncLoader } = component as Attributes
  if (inheritAttrs === false || __asyncLoader || (typeof component === 'function' && !declared)) return props
  const names = Array.isArray(declared) ? declared : Object.keys(declared ?? {})
  return Object.fromEntries(Object.entries(props).filter(([name]) => names.includes(name)))
}

function makerFor(edition: Page<Component>): Maker<Component, VNodeChild> {
  return {
    text: (text) => text,
    element: (tag, attributes, inside, key) => element(tag, { ...attributes, key }, inside),
    source: (tag, attributes, inside, use) =>
      // The key keeps Vue from reusing an element of HTML for one that has children.
      element(
        tag,
        { ...attributes, key: use.key, onClick: (event: Event) => copyOnClick(event, codeOfUse(use)) },
        inside,
      ),
    component: (component, props, children, key) =>
      h(component, { ...declaredBy(component, props), key }, children && { default: children }),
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
        return renderPage(store.page, this.$props, makerFor(store.page))
      },
    })
  })
}
