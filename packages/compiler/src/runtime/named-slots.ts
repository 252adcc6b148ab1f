import type { Item, Use } from './page.ts'

/** The positions of a component's children, by the name of the slot that they fill. */
export function slotsOf({ children = [], plain }: Use): [name: string, indexes: number[]][] {
  const slots = new Map<string, number[]>()
  for (const [index, item] of children.entries()) {
    const name = (plain && slotNameOf(item)) || 'default'
    if (!slots.get(name)?.push(index)) slots.set(name, [index])
  }
  // White space between two named slots must not hide the default one's fallback.
  const isBlank = (index: number) => isSpace(children[index])
  return [...slots].filter(([name, indexes]) => name !== 'default' || slots.size === 1 || !indexes.every(isBlank))
}

export function slotNameOf(item: Item | undefined): string | undefined {
  return Array.isArray(item) && item[1] && item[1].style === 'display: contents' ? (item[1].slot as string) : undefined
}

function isSpace(item: Item | undefined): boolean {
  return (typeof item === 'object' && 'html' in item ? item.html : item)?.toString().trim() === ''
}
