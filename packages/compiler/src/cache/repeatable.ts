import type { Diagnostic } from '@mau-js/core'
import type { Page } from '../page.ts'

/** Their output follows from the block, and from libraries whose versions are part of ours. */
const PURE_ENGINES = new Set(['math', 'diagram', 'mermaid'])

/** Whether the same files, options and answers of the host are sure to give this page and its messages again. */
export function isRepeatable({ file, compilation, context: { pipeline }, wasRendered }: Page): boolean {
  const { reporter, resolved } = compilation
  const isPure = ({ engine }: { engine: string }) => PURE_ENGINES.has(engine) && !pipeline.settings.engines.has(engine)
  if (wasRendered && (pipeline.warnedOfTemplates || !resolved.engines.every(isPure))) return false
  // A warning about a template or a file of variables goes to whichever document needs it first.
  const isOwn = (warning: Diagnostic) => warning.file === file || warning.includedFrom.length > 0
  const hangsOnTime = ({ code }: Diagnostic) => code === 'slow-highlighting'
  return !reporter.debugged && reporter.warnings.every((warning) => isOwn(warning) && !hangsOnTime(warning))
}
