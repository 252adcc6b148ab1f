import type { Item } from './item.ts'

/**
 * For a host that does HMR itself, as Next.js does. An item goes by the component that it holds, so that editing the
 * prose around it does not reset that component's state.
 */
export function keysByComponent(items: Item[]): (string | undefined)[] {
  const counts = new Map<string, number>()
  return items.map((item) => {
    const held = componentsIn(item)
    const name = held.find((one) => one.startsWith('live-')) ?? held[0]
    if (name === undefined) return undefined
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    return `${name} ${count}`
  })
}

function componentsIn(item: Item): string[] {
  if (typeof item === 'string' || 'html' in item) return []
  if (Array.isArray(item)) return Array.isArray(item[2]) ? item[2].flatMap(componentsIn) : []
  if ('live' in item) return [item.live]
  return [item.use, ...(item.frame ? [item.frame] : (item.children ?? [])).flatMap(componentsIn)]
}
