import { find, html, type Info, svg } from 'property-information'
import type { Attributes } from '../../runtime/page.ts'

/** Frameworks set `checked=""` as a property, where an empty string is false. `rename` leaves out what it gives no name. */
export function mapAttributes(
  attributes: Record<string, string>,
  isSvg: boolean,
  rename: (info: Info, name: string) => string | undefined = (_, name) => name,
): Attributes {
  const entries = Object.entries(attributes).flatMap(([name, value]) => {
    const info = find(isSvg ? svg : html, name)
    const renamed = rename(info, name)
    const isFlag = info.boolean || (info.overloadedBoolean && value === '')
    return renamed === undefined ? [] : [[renamed, isFlag || value]]
  })
  return Object.fromEntries(entries)
}

export function isHandler(name: string): boolean {
  return /^on[a-z]+$/.test(name)
}
