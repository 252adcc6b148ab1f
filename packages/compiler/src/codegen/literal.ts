/**
 * Bundlers and their plugins replace some text wherever they see it, in strings too: `process.env.X`, `import.meta`,
 * `import(`, `require(`, `new URL`, `@vite`, `__DEFINES__`, `typeof window`, `process.dev` and their own placeholders.
 * Other text would end a script that is inlined in a page. This finds a place inside each, by its rarest character,
 * which is three times as fast.
 */
const REWRITTEN =
  /\.(?:env|meta|(?<=process\.))|w(?<=typeof w)|\((?<=(?:import|require)\s*\()|URL|v(?<=@v)ite|_(?<=__)|~\{|\/[sS][cC]|!--|\^/g
/** One pass, for what a quoted string cannot hold as it is. Most surrogates are in pairs, but texts with any are few. */
const NEEDS_JSON = /[\0\r\ud800-\udfff]/
/** In characters. */
const LONG = 200

export function stringLiteral(text: string): string {
  // An escape would not do: bundlers print strings anew, without it, before their last replacements.
  const broken = text.replace(REWRITTEN, '^$&')
  return broken.length === text.length ? quoted(text) : `/*@__PURE__*/${quoted(broken)}.replace(/\\^(.)/g, '$1')`
}

/** `JSON.stringify` takes five times as long over a page of HTML, and its escaped quotes slow the bundler too. */
function quoted(text: string): string {
  if (text.length < LONG || NEEDS_JSON.test(text)) return JSON.stringify(text)
  return `'${text.replace(/\\/g, '\\\\').replace(/\n/g, '\\n').replace(/'/g, "\\'")}'`
}

/** The same as `literal`, and far quicker, for data that JSON holds as it is. */
export function plainLiteral(data: unknown): string {
  const json = JSON.stringify(data)
  return json.includes('\\') || json.search(REWRITTEN) >= 0 ? literal(data) : json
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
  if (/^[a-z]+$/.test(key)) return key
  const written = stringLiteral(key)
  return written.startsWith('/*') ? `[${written}]` : written
}
