import type { Item } from '../item.ts'

/** What a live block exports in place of its component when its top level has thrown. */
interface Failed {
  loadError: string
}

const thrown = new WeakSet<object>()

export function noteThrown(component: object): void {
  thrown.add(component)
}

/** Whether it has no state to keep: it failed to load, or threw while it rendered. */
export function hasFailed(component: unknown): boolean {
  return failedToLoad(component) || thrown.has(component as object)
}

function failedToLoad(component: unknown): component is Failed {
  return typeof (component as Partial<Failed> | undefined)?.loadError === 'string'
}

/** Puts its error in the place of each live block that has failed. As HTML, it shows on a server too. */
export function showFailures({ items, components }: { items: Item[]; components: Record<string, unknown> }): void {
  const visit = (item: Item): void => {
    if (typeof item === 'string') return
    if (!Array.isArray(item)) {
      if ('use' in item) (item.frame ? [item.frame] : item.children)?.forEach(visit)
      return
    }
    if (!Array.isArray(item[2])) return
    const [only] = item[2]
    const component = typeof only === 'object' && 'live' in only ? components[only.live] : undefined
    if (failedToLoad(component)) item[2] = `<div class="live-error" role="alert">${escaped(component.loadError)}</div>`
    else item[2].forEach(visit)
  }
  if (Object.values(components).some(failedToLoad)) items.forEach(visit)
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
}
