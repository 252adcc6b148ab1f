import { parseDocument, Scalar, visit } from 'yaml'

/** YAML 1.1's timestamps, which Astro reads in Markdown's front matter. */
const DAY = /^(\d{4})-(\d\d?)-(\d\d?)$/
const MOMENT =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(\.\d*)?(?:[ \t]*(?:Z|([+-])(\d\d?)(?::(\d\d))?))?$/

/** Mau leaves a timestamp as text. A schema that was written for Markdown expects a Date for each that has no quotes. */
export function withDates(metadata: Record<string, unknown>, frontMatter: string): Record<string, unknown> {
  if (!/\d{4}-\d/.test(frontMatter)) return metadata
  const document = parseDocument(frontMatter, { merge: true })
  if (document.errors.length > 0) return metadata
  visit(document, {
    Scalar(key, scalar) {
      const mayBeDate = scalar.tag ? scalar.tag.endsWith(':timestamp') : scalar.type === Scalar.PLAIN
      if (key !== 'key' && mayBeDate) scalar.value = dateOf(scalar.source ?? '') ?? scalar.value
    },
  })
  return takeDates(metadata, document.toJS()) as Record<string, unknown>
}

/** In UTC, unless it names an offset. */
function dateOf(text: string): Date | undefined {
  const match = DAY.exec(text) ?? MOMENT.exec(text)
  if (!match) return undefined
  const part = (index: number) => Number(match[index] ?? 0)
  const milliseconds = Number((match[7] ?? '').slice(1, 4).padEnd(3, '0'))
  const offset = (match[8] === '-' ? -1 : 1) * (part(9) * 60 + part(10))
  return new Date(Date.UTC(part(1), part(2) - 1, part(3), part(4), part(5) - offset, part(6), milliseconds))
}

function takeDates(value: unknown, typed: unknown): unknown {
  if (typed instanceof Date) return typeof value === 'string' ? (dateOf(value) ?? value) : value
  if (typeof value !== 'object' || value === null || typeof typed !== 'object' || typed === null) return value
  if (Array.isArray(value)) return value.map((held, index) => takeDates(held, Reflect.get(typed, index)))
  return Object.fromEntries(Object.entries(value).map(([key, held]) => [key, takeDates(held, Reflect.get(typed, key))]))
}
