import { Project } from '@mau-js/compiler/internal/host'
import type { Diagnostic } from '@mau-js/core'
import { shortPath } from '@mau-js/core/internal/files'
import type { Messages } from '../messages.ts'
import { commonFolder } from '../outputs.ts'
import type { Plan } from './plan.ts'

/** The summary says what these need. */
const IN_SUMMARY = new Set(['unrendered-macro', 'unrendered-include', 'missing-library'])

export interface Trial {
  /** The Markdown file. */
  source: string
  html: string | undefined
  diagnostics: Diagnostic[]
}

/** Builds each new page with no config but the ids' own, and gives what a build would say of it. */
export async function* trialBuilds(
  sources: readonly string[],
  plan: Plan,
  siteFolder: string | undefined,
  messages: Messages,
): AsyncGenerator<Trial> {
  const root = commonFolder([process.cwd(), plan.base, plan.output ?? plan.base, siteFolder ?? plan.base])
  const project = new Project(
    { config: false, headerId: 'slug', highlighter: 'none', cache: false },
    {
      root: plan.output ?? plan.base,
      allowedFor: () => [root],
      routeOf: ({ written }) => written,
      urlOfAsset: ({ written }) => written,
    },
  )
  for (const [index, source] of sources.entries()) {
    const page = plan.pages.get(source) as string
    messages.progress(index, sources.length, `Checking ${shortPath(page)}`)
    const { value, diagnostics } = await project.open(page, (opened) => opened.render({ target: 'html' }))
    yield { source, html: value?.output, diagnostics: diagnostics.filter(({ code }) => !IN_SUMMARY.has(code)) }
  }
}
