import { dirname, resolve } from 'node:path'
import type { OldSite } from './old-site.ts'

// What a site's own code shows of the work that is left.

const OWN_RULES =
  /\b(?:slugify|leftDelimiter|rewrites|generateId|maintainCase|(?:remark|rehype|mdast|hast)Plugins|SLUG_\w+|[A-Z]+_URL(?=.*\{))\b|\bmd\.use\b/g
const MARKDOWN_PATTERN =
  /[^\s'"`]*\*[^\s'"`]*?\.(?:mdx?\b|[{(@+]+[\w,| ]*\bmdx?\b[\w,| ]*[})])|\\\.\(?(?:\?:)?mdx?\b[\w?|)]*\$|endsWith\(\s*['"`]\.mdx?['"`]\s*\)/g
const IMPORTED_PAGE = /(?:from|import\(?|require\()\s*['"](\.[^'"?]+\.mdx?)(?:\?\w+)?['"]/g

export interface Pattern {
  file: string
  line: number
  text: string
}

/** The settings with which the site may make ids, URLs or text in a way of its own. */
export function ownRulesOf({ config }: OldSite): string[] {
  return [...new Set(config.match(OWN_RULES))]
}

/** The globs and the like that take Markdown files, and no `.mau` file. */
export function markdownPatternsOf({ code }: OldSite): Pattern[] {
  return [...code].flatMap(([file, whole]) =>
    whole.split('\n').flatMap((line, index) =>
      // VitePress's `srcExclude` counts for both kinds. A line of bundled code is not the author's.
      line.length > 500 || /\bmau\b|srcExclude/.test(line)
        ? []
        : (line.match(MARKDOWN_PATTERN) ?? []).map((text) => ({ file, line: index + 1, text })),
    ),
  )
}

/** The Markdown files that its code imports. */
export function pagesImportedBy({ code }: OldSite): string[] {
  return [...code].flatMap(([file, text]) =>
    [...text.matchAll(IMPORTED_PAGE)].map(([, path = '']) => resolve(dirname(file), path)),
  )
}
