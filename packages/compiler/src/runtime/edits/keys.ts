import type { Item } from '../item.ts'
import { align, isSame, type Likeness, likenessOf } from './align.ts'

const keys = new WeakMap<Item[], number[]>()
/** A page as it is first loaded has its indexes as keys, so new ones count down. */
let lastKey = 0

export function keyAt(items: Item[], index: number): number {
  return keys.get(items)?.[index] ?? index
}

/** Gives each item of an edited page the key of the one that it carries on, so that a framework keeps its DOM. */
export function carryKeys(before: Item[], after: Item[]): void {
  const [old, now] = [before.map(likenessOfItem), after.map(likenessOfItem)]
  const origins = align(old, now)
  const left = new Set(before.keys())
  for (const origin of origins) if (origin !== undefined) left.delete(origin)
  const movedFrom = (likeness: Likeness | undefined) => {
    const origin = [...left].find((index) => likeness?.kind && isSame(old[index], likeness))
    if (origin !== undefined) left.delete(origin)
    return origin
  }

  const carried = after.map((item, index) => {
    const origin = origins[index] ?? movedFrom(now[index])
    if (origin === undefined) return --lastKey
    const [oldInside, inside] = [insideOf(before[origin] as Item), insideOf(item)]
    if (oldInside && inside) carryKeys(oldInside, inside)
    return keyAt(before, origin)
  })
  keys.set(after, carried)
}

function insideOf(item: Item): Item[] | undefined {
  if (Array.isArray(item)) return Array.isArray(item[2]) ? item[2] : undefined
  if (typeof item === 'string' || !('use' in item)) return undefined
  return item.frame ? insideOf(item.frame) : item.children
}

function likenessOfItem(item: Item): Likeness {
  return likenessOf(kindOf(item), JSON.stringify(item))
}

function kindOf(item: Item): string {
  if (typeof item === 'string') return ''
  // A framework cannot turn an element of static HTML into one with children.
  if (Array.isArray(item)) return typeof item[2] === 'string' ? item[0] : `${item[0]} ${typeof item[2]}`
  if ('html' in item) return item.tag ?? ''
  if ('live' in item) return item.live
  return `use ${item.use} ${item.frame ? kindOf(item.frame) : typeof item.children}`
}
