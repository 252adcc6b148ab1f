import { basename, isAbsolute } from 'node:path'
import type { Diagnostic } from '@mau-js/core'
import { DiagnosticSeverity, type Range, type Diagnostic as Shown } from 'vscode-languageserver'
import { rangeAt } from '../ranges.ts'
import type { Paths } from '../workspace/paths.ts'

export interface Finding {
  shown: Shown & { message: string }
  /** Only where it was found, and not at an include that leads there. */
  diagnostic?: Diagnostic
}

/** By file. Each is shown at its place, and at every include on the way there from `checked`. */
export function findingsOf(diagnostics: readonly Diagnostic[], checked: string, paths: Paths): Map<string, Finding[]> {
  const findings = new Map<string, Finding[]>()
  const add = (file: string, finding: Finding) =>
    findings
      .set(file, findings.get(file) ?? [])
      .get(file)
      ?.push(finding)

  for (const diagnostic of diagnostics) {
    const { file, line, code, message, hint, includedFrom } = diagnostic
    const severity = diagnostic.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning
    const shown = {
      source: 'mau',
      code,
      severity,
      range: rangeAt(diagnostic),
      message: hint ? `${message}\n${hint}` : message,
    }
    const inFile = isAbsolute(file)
    if (inFile) add(file, { shown, diagnostic })

    const location = { uri: paths.uriOf(inFile ? file : checked), range: shown.range }
    const afar = inFile
      ? {
          ...shown,
          message: `${basename(file)}:${line}: ${shown.message}`,
          relatedInformation: [{ location, message }],
        }
      : shown
    for (const at of includedFrom) add(at.file, { shown: { ...afar, range: wholeLine(at.line - 1) } })
    // An error in the config or in a template would otherwise go unseen.
    const isSeen = file === checked || includedFrom.some((at) => at.file === checked)
    if (!isSeen && (diagnostic.severity === 'error' || !inFile))
      add(checked, { shown: { ...afar, range: wholeLine(0) } })
  }
  return findings
}

function wholeLine(line: number): Range {
  return { start: { line, character: 0 }, end: { line: line + 1, character: 0 } }
}
