/**
 * What bundlers and their plugins replace wherever they see it, in strings too: `process.env.X`, `import.meta.env`,
 * `__DEFINES__` and their own placeholders. And what would end a script that is inlined in a page.
 */
const REWRITTEN =
  /process\.env|import\.meta|import\s*\(|require\s*\(|new URL|@vite|__|!~\{|source(?:Mapping)?URL|<\/[sS][cC]|<!--/g

export function stringLiteral(text: string): string {
  const json = JSON.stringify(text)
  const hidden = json.replace(REWRITTEN, (found) => found[0] + unicodeEscape(found[1] as string) + found.slice(2))
  // An escape alone would not do: bundlers print strings anew, without it, before their last replacements.
  return hidden === json ? json : `/*@__PURE__*/JSON.parse(${JSON.stringify(hidden)})`
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** An expression for any value that YAML or a schema can give. `string` writes each string that is not a key. */
export function literal(value: unknown, string: (text: string) => string = stringLiteral): string {
  const inner = (held: unknown) => literal(held, string)
  if (typeof value === 'string') return string(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function' || typeof value === 'symbol') return 'undefined'
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return `[${value.map(inner)}]`
  if (value instanceof Date) return `/*@__PURE__*/new Date(${value.getTime()})`
  if (value instanceof URL) return `/*@__PURE__*/new globalThis.URL(${stringLiteral(value.href)})`
  if (value instanceof Map) return `/*@__PURE__*/new Map(${inner([...value])})`
  if (value instanceof Set) return `/*@__PURE__*/new Set(${inner([...value])})`
  if (value instanceof Uint8Array) return `/*@__PURE__*/new Uint8Array([${value}])`
  return `{${Object.entries(value).map(([key, held]) => `${keyLiteral(key)}:${inner(held)}`)}}`
}

/** `__proto__` comes out computed, which also makes it a key like any other. */
function keyLiteral(key: string): string {
  const written = stringLiteral(key)
  return !written.startsWith('"') ? `[${written}]` : /^[a-z]+$/i.test(key) ? key : written
}
