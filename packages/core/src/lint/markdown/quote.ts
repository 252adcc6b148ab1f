import type { Finding } from '../finding.ts'
import type { Line } from '../line.ts'
import { admonitionHead } from '../spelling.ts'

const QUOTED = /^ {0,3}>(?: |$|(?=[\p{L}[*_]|> ))/u
const ALERT = /^\[!(note|tip|important|warning|caution|info|danger)\]\s*(.*)$/i

/** A quotation, or one of GitHub's alerts. */
export function quote(line: Line): Finding | undefined {
  if (!line.isProse || !QUOTED.test(line.text)) return undefined
  const marked = line.lastOfRun((text) => QUOTED.test(text))
  // "Greater than" may start a wrapped line, or a statement about a number.
  const standsApart = line.isFirst || line.at(-1).endsWith(':')
  if (marked === 0 && (!standsApart || /^\s*> ?[\d$=]/.test(line.text))) return undefined

  // Markdown lets the later lines of a paragraph go without the sign.
  const last = Math.max(marked, line.construct.next - 1 - line.index)
  const content = line.lines(0, last).map((text) => text.replace(QUOTED, ''))
  const [, kind, title = ''] = ALERT.exec(content[0]?.trim() ?? '') ?? []
  const message = `">" starts ${kind ? 'an alert' : 'a quotation'} in Markdown, but Mau shows it as typed.`
  const head = kind
    ? admonitionHead(kind.toLowerCase().replace('info', 'note'), title, line.dialect)
    : [line.dialect === 3 ? '[quote]' : '[*quote]']
  const certain = last === marked && standsApart && !line.at(-1).startsWith('[')
  const block = line.asBlock(0, last, head, kind ? content.slice(1) : content, message)
  // No other rule can see that these lines are code.
  const hasCode = content.some((text) => /^[> ]*(?:```|~~~)|^ {4}/.test(text))
  return { ...block, certain, effect: { hides: kind && kind + title }, inside: hasCode ? 'nothing' : undefined }
}
