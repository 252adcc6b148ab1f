import { Project } from '@mau-js/compiler/internal/host'
import type { Diagnostic } from '@mau-js/core'
import { shortPath } from '@mau-js/core/internal/files'
import type { Messages } from '../messages.ts'
import { commonFolder } from '../outputs.ts'
import type { Plan } from './plan.ts'

/** The summary says what these need. */
const IN_SUMMARY = new Set(['unrendered-macro', 'unrendered-include', 'missing-library'])

/** Builds each new page with no config but the ids' own, and gives what a build would say of it. */
export async function* buildErrorsIn(
  pages: readonly string[],
  plan: Plan,
  messages: Messages,
): AsyncGenerator<[string, Diagnostic]> {
  const root = commonFolder([process.cwd(), plan.base, plan.output ?? plan.base])
  const project = new Project(
    { config: false, headerId: 'slug', highlighter: 'none', cache: false },
    {
      root: plan.output ?? plan.base,
      allowedFor: () => [root],
      routeOf: ({ written }) => written,
      urlOfAsset: ({ written }) => written,
    },
  )
  for (const [index, page] of pages.entries()) {
    messages.progress(index, pages.length, `Checking ${shortPath(page)}`)
    const { diagnostics } = await project.open(page, (opened) => opened.render({ target: 'html' }))
    for (const diagnostic of diagnostics) if (!IN_SUMMARY.has(diagnostic.code)) yield [page, diagnostic]
  }
}
