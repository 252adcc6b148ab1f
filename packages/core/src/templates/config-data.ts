import type { Compilation } from '../document.ts'
import { isRecord } from '../options/check.ts'
import { flattenVariables } from '../options/flatten-variables.ts'
import { mergeVariables } from '../options/merge.ts'
import { setNested } from '../options/nest-variables.ts'

/** All the variables, nested. One from YAML or from the options keeps its type, unless the document has set it anew. */
export function configOf({ variables, variableLayers }: Compilation): Record<string, unknown> {
  const typed = variableLayers.reduce(mergeVariables, {})
  const config = {}
  const enclosing = new Set<object>()
  const add = (name: string, value: unknown): void => {
    if (value === undefined || typeof value === 'function') return
    if (!isRecord(value) || value instanceof Date) {
      setNested(config, name, value)
    } else if (!enclosing.has(value)) {
      enclosing.add(value)
      for (const [key, inner] of Object.entries(value)) add(`${name}.${key}`, inner)
      enclosing.delete(value)
    }
  }
  for (const [name, value] of Object.entries(typed)) add(name, value)

  const asText = flattenVariables(typed)
  for (const [name, value] of variables.all()) if (asText.get(name) !== value) setNested(config, name, value)
  return config
}
