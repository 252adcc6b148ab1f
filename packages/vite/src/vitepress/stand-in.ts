import { basename } from 'node:path'
import { digestOf, type Project } from '@mau-js/compiler/internal/host'
import type { TocEntry } from '@mau-js/core'
import type { Span } from '@mau-js/core/internal/diagnostics'
import type { Compilation } from '@mau-js/core/internal/pipeline'

/** The Markdown that VitePress is given for a document, and what it cannot learn from that. */
export interface StandIn {
  markdown: string
  toc: TocEntry[]
  metadata: Record<string, unknown>
  /** Whether a file that it was made from has changed. */
  isOutdated(): boolean
}

const DATE = /^\d{4}-\d\d-\d\d(?:[Tt ][\d:.]+ ?(?:Z|[+-][\d:]+)?)?$/

/** A document's errors are reported by the module that the stand-in imports. */
export async function standInFor(page: string, file: string, project: Project, isServing: boolean): Promise<StandIn> {
  const { value, dependencies } = await project.open(
    file,
    async ({ compilation }) => ({
      frontMatter: frontMatterOf(compilation),
      document: compilation.document,
    }),
    { target: null },
  )
  const { title, toc = [], metadata = {} } = value?.document ?? {}
  // VitePress makes the outline again when this component is updated, which an edit inside it does not cause.
  const listener = isServing ? ' @vue:updated="$forceUpdate()"' : ''
  // VitePress caches a page's data by this text, so the digest stands for the data that is not in it.
  const markdown = `${value?.frontMatter ?? ''}<script setup>
// ${digestOf(JSON.stringify([title, toc]))}
import MauPage from ${JSON.stringify(`./${basename(page, '.md')}.mau?component`)}
</script>

<MauPage${listener} />
`
  return { markdown, toc, metadata, isOutdated: () => dependencies.changed() }
}

/** JSON is YAML too. Mau leaves a date as text, and VitePress makes a Date of one that has no quotes. */
export function frontMatterOf({ document }: Compilation): string {
  const { lines } = (document.tree.position as Span).source
  const fields = Object.entries(document.metadata).map(([name, value]) => {
    const isDate = typeof value === 'string' && DATE.test(value)
    const isQuoted = isDate && lines.some((line) => line.startsWith(`${name}:`) && /["']/.test(line))
    return `${JSON.stringify(name)}: ${isDate && !isQuoted ? value : JSON.stringify(value ?? null)}\n`
  })
  return fields.length > 0 ? `---\n${fields.join('')}---\n\n` : ''
}
