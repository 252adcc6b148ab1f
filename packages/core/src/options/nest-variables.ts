import { isRecord } from './check.ts'

type Branch = Record<string, unknown>

/** Whatever reads the values recurses into them, so the rest of a longer name stays whole. */
const MOST_BRANCHES = 100

/** Where one name is both a value and a branch (`a` and `a.b`), the value wins the place and `a.b` stays whole. */
export function setNested(top: Branch, name: string, value: unknown): void {
  const keys = name.split('.')
  let branch = top
  for (let depth = 0; keys.length > 1 && depth < MOST_BRANCHES; depth++) {
    const key = keys[0] as string
    if (!Object.hasOwn(branch, key)) define(branch, key, {})
    const inner = branch[key]
    if (!isRecord(inner)) break
    branch = inner
    keys.shift()
  }
  const key = keys.join('.')
  const displaced = Object.hasOwn(branch, key) ? branch[key] : undefined
  if (isRecord(displaced))
    for (const [inner, held] of Object.entries(displaced)) define(branch, `${key}.${inner}`, held)
  define(branch, key, value)
}

/** Unlike assignment, this treats `__proto__` as a name like any other. */
function define(branch: Branch, key: string, value: unknown): void {
  Object.defineProperty(branch, key, { value, enumerable: true, writable: true, configurable: true })
}
