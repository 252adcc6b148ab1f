import type { Finding } from '../finding.ts'
import type { Line } from '../line.ts'
import { admonitionHead } from '../spelling.ts'

const OPENER = /^\s*:{3,}\s*([a-z][\w-]*)(?:\[(.*)\])?\s*(.*)$/i
const CLOSER = /^\s*:{3,}$/
const ADMONITIONS = /^(?:note|tip|warning|danger|caution|important)$/

/** VitePress's `::: tip Title`, and the `:::tip[Title]` of Starlight and Docusaurus. */
export function container(line: Line): Finding | undefined {
  const [, name, label, rest = ''] = (line.isProse && OPENER.exec(line.text)) || []
  if (!name) return undefined
  let depth = 1
  const last = line.find((text) => {
    depth += Number(OPENER.test(text)) - Number(CLOSER.test(text))
    return depth === 0
  })

  const kind = name.toLowerCase().replace(/^info$/, 'note')
  const title = label ?? (rest.startsWith('{') ? '' : rest)
  const isKnown = ADMONITIONS.test(kind) || (kind === 'details' && line.dialect === 5)
  const head = isKnown ? admonitionHead(kind, title, line.dialect) : [`[${line.dialect === 3 ? '' : '*'}${kind}]`]
  if (!isKnown && title) head.unshift(`. ${title}`)
  const message = `":::" opens a Markdown container, which Mau shows as typed.`
  const opener = { start: line.start(), end: line.end(), message }
  if (kind === 'code-group') {
    return { ...opener, hint: 'Give each source block group=NAME and position=LABEL, then write << blockgroup:NAME.' }
  }
  if (last === undefined) return { ...opener, hint: `Write ${head.at(-1)}, then the text between lines of ----.` }
  const certain = isKnown && !rest.includes('{') && line.text.startsWith(':')
  const effect = { hides: line.text }
  return { ...line.asBlock(0, last, head, line.lines(1, last - 1), message), certain, effect, inside: 'anything' }
}
