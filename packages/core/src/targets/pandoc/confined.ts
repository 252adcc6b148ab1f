import { isRecord } from '../../options/check.ts'
import type { Rendering } from '../../render/rendering.ts'
import type { Node } from '../../tree/nodes.ts'
import { isOutside } from '../outside-files.ts'
import { textOfHtml } from '../raw-html.ts'

/** Other metadata can make Pandoc read files. */
const DESCRIBES = new Set(['title', 'subtitle', 'author', 'date', 'description', 'keywords', 'lang'])
/** The fields that Pandoc or its own templates take for files. A user's template may take any other for one. */
const NAMES_FILES =
  /^(?:css|stylesheet|(?:epub-)?cover-image|bibliography|csl|citation-(?:style|abbreviations)|logo|titlegraphic|background-image|biblio-style|documentclass|theme|.*-url)$/
/** What Pandoc packs into a book, or into a page that stands alone. */
const EMBEDDED =
  /(?:\b(?:src|srcset|poster|data)|<(?:link|image|use)\b[^<>]{0,2000}?href)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))|(?:url\(|@import\s+(?=["']))\s*["']?([^"')]+)/gi

/** The metadata, without what would make Pandoc read a file that the document may not. */
export function confinedMetadata(node: Node, out: Rendering): Record<string, unknown> {
  const confined = (value: unknown, namesFiles: boolean): unknown => {
    if (Array.isArray(value))
      return value.map((item) => confined(item, namesFiles)).filter((item) => item !== undefined)
    if (isRecord(value) && !(value instanceof Date)) return fieldsOf(value)
    return typeof value === 'string' && isOutside(value, node, out, { ifThere: !namesFiles }) ? undefined : value
  }
  const fieldsOf = (record: Record<string, unknown>) => {
    const fields = Object.entries(record).map(([key, value]) => [key, confined(value, NAMES_FILES.test(key))])
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined))
  }
  if (!out.settings.safe) return fieldsOf(out.metadata)
  return Object.fromEntries(Object.entries(out.metadata).filter(([key]) => DESCRIBES.has(key)))
}

/** Nothing for raw HTML that shows such a file. */
export function confinedHtml(html: string, node: Node, out: Rendering): string {
  const urls = Array.from(html.matchAll(EMBEDDED), (match) => textOfHtml(match.slice(1).join('')))
  const paths = urls.flatMap((url) =>
    [url, ...url.split(/[\s,]+/)].map((path) => path.replace(/^file:(?:\/\/[^/]*)?/i, '')),
  )
  return paths.some((path) => isOutside(path, node, out, { ifThere: true })) ? '' : html
}
