import type { Page } from 'unplugin-mau/internal/astro'
import { bodyOf } from './page-exports.ts'

/** YAML's timestamps, where they stand unquoted. */
const TIMESTAMP =
  /[:,[-][ \t]*(\d{4}-\d\d-\d\d(?:[Tt ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?)?)(?=[ \t]*(?:[,\]}#]|$))/gm

/** A document as an entry of a content collection. */
export function entryInfoOf(page: Page) {
  const { body, rawData } = bodyOf(page)
  const timestamps = new Set(Array.from(rawData.matchAll(TIMESTAMP), (match) => match[1] as string))
  const data = withDates(page.compilation.document.metadata, timestamps) as Record<string, unknown>
  return { data, slug: data.slug as string, body, rawData }
}

/** Mau leaves a date as text. A schema that was written for Markdown expects a Date, in UTC unless it says otherwise. */
function withDates(value: unknown, timestamps: ReadonlySet<string>): unknown {
  if (typeof value === 'string' && timestamps.has(value)) {
    const date = new Date(/[Tt ][\d:.]+$/.test(value) ? `${value}Z` : value)
    return Number.isNaN(date.getTime()) ? value : date
  }
  if (Array.isArray(value)) return value.map((held) => withDates(held, timestamps))
  if (typeof value !== 'object' || value === null) return value
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) return value
  return Object.fromEntries(Object.entries(value).map(([key, held]) => [key, withDates(held, timestamps)]))
}
