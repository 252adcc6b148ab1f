/** Nested values as variables: keys joined with dots, and a list both whole (`a, b`) and by index. */
export function flattenVariables(values: object): Map<string, string> {
  const variables = new Map<string, string>()
  const enclosing = new Set<object>()
  const add = (name: string, value: unknown): void => {
    if (value === undefined || typeof value === 'function') return
    if (!isNested(value)) {
      variables.set(name, asText(value))
    } else if (!enclosing.has(value)) {
      if (Array.isArray(value) && !value.some(isNested)) variables.set(name, value.map(asText).join(', '))
      enclosing.add(value)
      for (const [key, inner] of Object.entries(value)) add(`${name}.${key}`, inner)
      enclosing.delete(value)
    }
  }
  for (const [name, value] of Object.entries(values)) add(name, value)
  return variables
}

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date)
}

function asText(value: unknown): string {
  return value instanceof Date ? value.toJSON() : String(value ?? '')
}
