import type { Page } from './page.ts'

/** The part that Vite's and webpack's HMR APIs share. */
export interface Hot {
  data?: Record<string, unknown> | undefined
  dispose(keep: (data: Record<string, unknown>) => void): void
  /** Only Vite has it. */
  on?(event: string, listener: (data: string[]) => void): void
}

/** Holds a page, and tells those who show it when it is edited. It is also a Svelte store. */
export class PageStore<Component> {
  page: Page<Component>
  readonly #listeners = new Set<(page: Page<Component>) => void>()

  constructor(page: Page<Component>) {
    page.edits?.showFailures(page)
    this.page = page
  }

  subscribe(listener: (page: Page<Component>) => void): () => void {
    listener(this.page)
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  /** `refreshed` has the URLs of the modules that their framework is about to update in place. */
  set(page: Page<Component>, refreshed: string[]): void {
    const { components, versions } = this.page
    // Until it has, the framework takes a block's new component for another one, and would drop its state.
    for (const [key, file] of Object.entries(page.versions?.files ?? {})) {
      const isRefreshed = versions?.files[key] === file && refreshed.some((url) => url.endsWith(`/${file}`))
      if (isRefreshed && ![components[key], page.components[key]].some((one) => page.edits?.hasFailed(one)))
        page.components[key] = components[key] as Component
    }
    // After an edit to a stylesheet, the modules that import it come again as new ones, though they are the same.
    for (const [key, version] of Object.entries(versions?.components ?? {})) {
      const same = page.versions?.page !== versions?.page && page.versions?.components[key] === version
      if (same) page.components[key] = components[key] as Component
    }
    page.edits?.showFailures(page)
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
  hasFastRefresh = false,
): Made {
  type Kept = { store: PageStore<Component>; component: Made; refreshed: string[]; updates: number }
  const before = hot?.data?.mau as Kept | undefined
  // After an update that failed to load, a block may no longer be listening for the next.
  const refreshed = before?.updates === 1 ? before.refreshed : []
  before?.store.set(page, refreshed)
  const store = before?.store ?? new PageStore(page)
  const kept: Kept = { store, component: before?.component ?? make(store), refreshed, updates: 0 }
  if (hot?.data) hot.data.mau = kept
  hot?.dispose((data) => {
    kept.updates++
    data.mau = kept
  })
  if (hasFastRefresh) {
    hot?.on?.('mau:refresh', (urls) => Object.assign(kept, { refreshed: urls }))
    // Fast Refresh has given up on a module.
    hot?.on?.('vite:invalidate', () => Object.assign(kept, { refreshed: [] }))
  }
  return kept.component
}
