import type { Page } from './page.ts'

/** The part that Vite's and webpack's HMR APIs share. */
export interface Hot {
  data?: Record<string, unknown> | undefined
  dispose(keep: (data: Record<string, unknown>) => void): void
}

/** Holds a page, and tells those who show it when it is edited. It is also a Svelte store. */
export class PageStore<Component> {
  page: Page<Component>
  readonly #listeners = new Set<(page: Page<Component>) => void>()

  constructor(page: Page<Component>) {
    this.page = page
  }

  subscribe(listener: (page: Page<Component>) => void): () => void {
    listener(this.page)
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  set(page: Page<Component>): void {
    const { components, versions } = this.page
    // After an edit to a stylesheet, the modules that import it come again as new ones, though they are the same.
    for (const [key, version] of Object.entries(versions?.components ?? {})) {
      const same = page.versions?.page !== versions?.page && page.versions?.components[key] === version
      if (same) page.components[key] = components[key] as Component
    }
    page.edits?.carryKeys(this.page.items, page.items)
    this.page = page
    for (const listener of [...this.#listeners]) listener(page)
  }
}

/**
 * Makes a page's component once. After an edit it is the same component with new content, so the framework keeps the
 * state of what is in it, whatever else the module exports and whoever imports it.
 */
export function keepAcrossEdits<Component, Made>(
  page: Page<Component>,
  hot: Hot | undefined,
  make: (store: PageStore<Component>) => Made,
): Made {
  type Kept = { store: PageStore<Component>; component: Made }
  let kept = hot?.data?.mau as Kept | undefined
  if (kept) {
    kept.store.set(page)
  } else {
    const store = new PageStore(page)
    kept = { store, component: make(store) }
  }
  if (hot?.data) hot.data.mau = kept
  hot?.dispose((data) => Object.assign(data, { mau: kept }))
  return kept.component
}
