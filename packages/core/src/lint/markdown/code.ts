import { type Finding, replacing } from '../finding.ts'
import type { Line } from '../line.ts'
import type { Prose } from '../prose.ts'
import { sourceArguments } from '../spelling.ts'

export const CODE_FENCE = /^(\s*)(`{3,}(?=[^`]*$)|~{3,}(?=[^~]*$))\s*([\w+#.-]*)(.*)$/
const TITLE = /\btitle=(?:"([^"]*)"|'([^']*)')|\[([^\]]+)\]/
const INDENTED = /^(?: {4}|\t)/
const LOOKS_LIKE_CODE = /[;{}]$|\w\(.*\)| = |^\s*(?:[$>] |(?:npm|npx|pip|git|cd|sudo|import|def|const) )/

export function fencedCode(line: Line): Finding | undefined {
  const [, indent = '', fence, language = '', rest = ''] = (line.isProse && CODE_FENCE.exec(line.text)) || []
  if (!fence) return undefined
  const closing = new RegExp(`^\\s*${fence}+$`)
  const last = line.find((text) => closing.test(text))
  const message = `${fence} is a Markdown code fence. Mau reads the code as prose, and drops its // lines.`
  const head = line.dialect === 5 && /^(mermaid|math)$/.test(language) ? `[@${language}]` : undefined
  const args = head ?? sourceArguments(language, line.dialect)
  if (last === undefined) {
    // A lone row of tildes is an ornament.
    if (fence[0] === '~' && !language) return undefined
    return {
      start: line.start(),
      end: line.end(),
      message,
      hint: `Write ${args}, then the code between lines of ----.`,
      hidesCode: true,
    }
  }

  const code = line.lines(1, last - 1).map((text) => (text.startsWith(indent) ? text.slice(indent.length) : text))
  const title = TITLE.exec(rest)?.slice(1).find(Boolean)
  const hasArguments = /^\[[^\]]*\]$/.test(line.at(-1))
  const lines = [...(title ? [`. ${title}`] : []), ...(hasArguments ? [] : [args])]
  // Another opening fence inside means that a closing one is missing, or that this is one.
  const hidesCode = code.some((text) => text.trimStart().startsWith(fence))
  // Other settings would be lost, and code that ends in :word: would become a marker.
  const certain =
    !indent && !hidesCode && rest.replace(TITLE, '').trim() === '' && !code.some((text) => /:[\w@+!-]+:$/.test(text))
  const effect = { rereads: true, hides: line.text, yields: code.join('\n') }
  return { ...line.asBlock(0, last, lines, code, message), certain, hidesCode, effect, inside: 'nothing' }
}

/** Indentation alone may be a layout, or the rest of a list item. */
export function indentedCode(line: Line): Finding | undefined {
  if (line.construct.kind !== 'text' || !line.isFirst || line.isInBlock || !INDENTED.test(line.text)) return undefined
  const before = line.neighbour(-1)
  if (line.at(-1) !== '' || /^(?:\s|[-+*#]+ |\d+[.)] )/.test(before)) return undefined
  let last = line.lastOfRun((text) => INDENTED.test(text))
  if (line.at(last + 1) !== '') return undefined
  while (INDENTED.test(line.at(last + 1) || line.at(last + 2))) last++
  const code = line.lines(0, last).map((text) => text.replace(INDENTED, ''))
  if (!code.some((text) => LOOKS_LIKE_CODE.test(text.slice(0, 200))) && !before.endsWith(':')) return undefined
  const message = 'Indentation makes code in Markdown. Mau reads these lines as prose.'
  return { ...line.asBlock(0, last, [sourceArguments('', line.dialect)], code, message), inside: 'nothing' }
}

const LONG_SPAN = /(?<![`\\])(`{2,3})(?!`)(.{1,300}?)(?<!`)\1(?!`)/dg

export function* longCodeSpan(prose: Prose): Iterable<Finding> {
  if (!prose.written.includes('``')) return
  for (const { start, end, groups } of prose.matches(LONG_SPAN, prose.written)) {
    const opener = prose.nodes.find((each) => each.start === start - prose.offset && each.node.type === 'verbatim')
    if (!opener) continue
    const code = (groups[2] as string).replace(/^ (.*) $/, '$1')
    const message = 'Code between several backticks is Markdown. Mau reads two backticks as empty verbatim.'
    yield {
      ...replacing(start, end, `\`${code.replaceAll('`', '\\`')}\``, message, !code.includes('\\')),
      effect: { rereads: true, yields: code },
      inside: 'nothing',
    }
  }
}
