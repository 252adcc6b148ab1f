// Whatever a document says reaches Typst inside a string, so none of it can be code. Markup is only what we write:
// expressions that start with `#`, and white space between them.

/** Typst's code, or nothing for an argument that is left out. */
type Value = string | number | boolean | undefined

const PLAIN = /^[ !#-[\]-~]*$/

export function string(value: string): string {
  if (PLAIN.test(value)) return `"${value}"`
  const escaped = value.replace(/["\\\p{Cc}\u2028\u2029]/gu, (character) =>
    character === '"' || character === '\\' ? `\\${character}` : `\\u{${character.charCodeAt(0).toString(16)}}`,
  )
  return `"${escaped.replace(/\p{Cs}/gu, '\ufffd')}"`
}

export function text(value: string): string {
  return value && `#${string(value)}`
}

/** Markup as a value. */
export function content(markup: string): string {
  return `[${markup}]`
}

export function optional(write: (value: string) => string, value: string | null | undefined): string | undefined {
  return value ? write(value) : undefined
}

export function array(values: readonly string[]): string {
  return `(${values.join(', ')}${values.length === 1 ? ',' : ''})`
}

export function dictionary(fields: Record<string, Value>): string {
  return `(${namedIn(fields).join(', ') || ':'})`
}

export function expression(name: string, named: Record<string, Value> = {}, ...unnamed: string[]): string {
  return `${name}(${namedIn(named).concat(unnamed).join(', ')})`
}

/** A call as markup. */
export function call(name: string, named: Record<string, Value> = {}, ...unnamed: string[]): string {
  return `#${expression(name, named, ...unnamed)}`
}

/** For more values than a JavaScript call can take. */
export function spread(values: readonly string[]): string {
  return values.join(',\n')
}

export function stacked(blocks: readonly (string | undefined)[]): string {
  return blocks.filter(Boolean).join('\n\n')
}

function namedIn(fields: Record<string, Value>): string[] {
  return Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [`${name}: ${value}`]))
}
