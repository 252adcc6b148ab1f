import type { Component } from 'svelte'
import { copyOnClick } from './copy.ts'
import type { Page, PageProps, Use } from './page.ts'
import { propsOf } from './props.ts'
import { codeOfUse } from './render.ts'
import { type Hot, keepAcrossEdits } from './store.ts'

const copy = (event: Event, use: Use) => copyOnClick(event, codeOfUse(use))

/** `View` is Page.svelte, which the app's own plugin has compiled. A Svelte component is a function of two arguments. */
export function createPage(
  page: Page<Component>,
  hot: Hot | undefined,
  View: Component,
): Component<PageProps<Component>> {
  return keepAcrossEdits(page, hot, (store) => (internals, props) => {
    return View(internals, {
      store,
      copy,
      propsOf,
      get components() {
        return props.components
      },
    })
  })
}
