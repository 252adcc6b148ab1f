import type { Variables } from '../parse/variables.ts'
import type { Metadata } from '../tree/document.ts'

/** A document's `series` and `template`. Written for Pelican they stand under `pelican`, and often inside a block. */
export function prefixesOf(metadata: Metadata, variables: Variables, namespace = 'pelican'): string[] {
  const [series, template] = ['series', 'template'].map((name) => {
    const own = metadata[name]
    return typeof own === 'string' || typeof own === 'number' ? String(own) : variables.get(`${namespace}.${name}`)
  })
  const slug = series
    ?.toLowerCase()
    .replaceAll(' ', '-')
    .replace(/[^\p{L}\p{N}-]/gu, '')
  return [slug, template].filter((prefix): prefix is string => Boolean(prefix))
}

/** For the table of contents that stands apart from the document. */
export function pagePrefixes(prefixes: readonly string[]): string[] {
  return [...prefixes.map((prefix) => `page-${prefix}`), 'page']
}
