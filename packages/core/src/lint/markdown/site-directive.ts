import { type Finding, replacing } from '../finding.ts'
import type { Line } from '../line.ts'

const IMPORT = /^import (?:[\w$]+|\{[^}]*\}|\* as \w+) from (['"]).+\1;?$/

/** The lines that VitePress and MDX add to Markdown. */
export function siteDirective(line: Line): Finding | undefined {
  if (!line.isProse) return undefined
  const [start, end] = [line.start(), line.end()]
  if (/^\[\[_?toc_?\]\]$/i.test(line.text)) {
    const message = 'This asks for a table of contents in Markdown, but Mau shows it as typed.'
    const effect = { hides: line.text }
    return { ...replacing(start, end, line.dialect === 5 ? '<< toc' : '::toc:', message, true), effect }
  }
  const path = /^\s*<<< +(?:@\/)?([^\s#{]+\.\w+)/.exec(line.text)?.[1]
  if (path) {
    const message = '"<<<" includes code in VitePress, but Mau shows it as typed.'
    return { ...replacing(start, end, `<< source:${path}`, message), inside: 'nothing' }
  }
  if (!line.isFirst || !IMPORT.test(line.text)) return undefined
  return {
    start,
    end: line.end(line.lastOfRun((text) => IMPORT.test(text))),
    message: 'This is an import of MDX, which Mau shows as typed.',
    hint: 'Name components in the option "components". To show code, put it in a source block.',
    inside: 'nothing',
  }
}
