import {
  type Accessor,
  type Component,
  createComponent,
  createEffect,
  createMemo,
  createSignal,
  ErrorBoundary,
  type JSX,
  mapArray,
  mergeProps,
  on,
  onCleanup,
  untrack,
} from 'solid-js'
import { Dynamic, escape as escapeText, isServer, ssr } from 'solid-js/web'
import { copyOnClick } from './copy.ts'
import type { Attributes, Element, Item, Live, Page, PageProps, Use } from './page.ts'
import { propsOf } from './props.ts'
import { codeOfUse } from './render.ts'
import { type Hot, keepAcrossEdits } from './store.ts'

type Part = Component<Attributes>

/** Solid runs a component once, so each item is given as a signal. It keeps its kind for as long as it keeps its key. */
function render(page: Accessor<Page<Part>>, props: PageProps<Part>): JSX.Element {
  const { edits } = untrack(page)

  function list(items: Accessor<Item[]>): JSX.Element {
    const byKey = createMemo(() => new Map(items().map((item, at) => [edits?.keyAt(items(), at) ?? at, item])))
    const latest = (key: number) => createMemo((last?: Item) => byKey().get(key) ?? (last as Item))
    return createMemo(
      mapArray(
        () => [...byKey().keys()],
        (key) => one(latest(key)),
      ),
    ) as never
  }

  function one(item: Accessor<Item>): JSX.Element {
    const first = item()
    if (typeof first === 'string') return text(item as Accessor<string>)
    if (Array.isArray(first)) return element(item as Accessor<Element>)
    return 'live' in first ? live(first) : use(item as Accessor<Use>)
  }

  function text(content: Accessor<string>): JSX.Element {
    // On the server a string is escaped by the element that it is put in, and a page may be put in none.
    if (isServer) return ssr([escapeText(content())]) as never
    if (!edits) return content()
    // Solid would make a string's node anew, and move the elements around it.
    const node = document.createTextNode(content())
    createEffect(on(content, (data) => Object.assign(node, { data }), { defer: true }))
    return node
  }

  function element(item: Accessor<Element>, own?: Attributes): JSX.Element {
    const [component, , inside] = item()
    const ref = (node: globalThis.Element) => {
      const html = () => item()[2] as string
      createEffect(on(html, (after, before = inside as string) => edits?.patchInside(node, before, after)))
    }
    const content = Array.isArray(inside)
      ? withChildren(() => item()[2] as Item[])
      : inside !== undefined && { innerHTML: inside, ...(edits && { ref }) }
    return createComponent(
      Dynamic as Part,
      mergeProps(() => item()[1] || {}, { component, ...own }, content || {}),
    )
  }

  function use(item: Accessor<Use>): JSX.Element {
    const { use: name, children } = item()
    const onClick = (event: Event) => copyOnClick(event, codeOfUse(item()))
    return choose(
      () => props.components?.[name] ?? page().components[name],
      (component) => {
        if (!component) return element(() => item().frame as Element, { onClick })
        const inside = children ? withChildren(() => item().children ?? []) : {}
        return createComponent(
          component,
          mergeProps(
            createMemo(() => propsOf(item())),
            inside,
          ),
        )
      },
    )
  }

  function live({ live: key }: Live): JSX.Element {
    const component = createMemo((last?: Part) => page().components[key] ?? (last as Part))
    return createComponent(ErrorBoundary, {
      fallback(error, reset) {
        console.error(error)
        // After an edit the block gets another chance.
        createEffect(on(page, reset, { defer: true }))
        return element(() => ['div', { class: 'live-error', role: 'alert' }, [String(error)]])
      },
      get children() {
        return choose(component, (block) => createComponent(block, {}))
      },
    })
  }

  function withChildren(items: Accessor<Item[]>) {
    return {
      get children() {
        return list(items)
      },
    }
  }

  return list(() => page().items)
}

/** Shows it anew only when the choice is another. */
function choose<Choice>(find: () => Choice, show: (choice: Choice) => JSX.Element): JSX.Element {
  const choice = createMemo(find)
  return createMemo(on(choice, (found) => show(found))) as never
}

export function createPage(page: Page<Part>, hot?: Hot): Component<PageProps<Part>> {
  return keepAcrossEdits(page, hot, (store) => (props) => {
    const [current, setCurrent] = createSignal(store.page)
    if (hot) onCleanup(store.subscribe(setCurrent))
    return render(current, props)
  })
}
