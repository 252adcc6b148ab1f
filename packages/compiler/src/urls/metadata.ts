import { isRecord } from '@mau-js/core/internal/options'

/** A copy of `value` in which `replace` has had each text at the path. A list on the way stands for each of its items. */
export async function withField(
  value: unknown,
  path: readonly string[],
  replace: (text: string) => Promise<string>,
): Promise<unknown> {
  const [key, ...rest] = path
  if (Array.isArray(value)) {
    const items: unknown[] = []
    for (const item of value) items.push(await withField(item, path, replace))
    return items
  }
  if (key === undefined) return typeof value === 'string' ? replace(value) : value
  if (!isRecord(value) || !Object.hasOwn(value, key)) return value
  return { ...value, [key]: await withField(value[key], rest, replace) }
}
