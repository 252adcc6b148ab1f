import { type Finding, replacing } from '../finding.ts'
import type { Line } from '../line.ts'
import type { Prose } from '../prose.ts'

const MESSAGE = 'Dollars mark a formula in Markdown. Mau shows it as plain text.'

export function displayMath(line: Line): Finding | undefined {
  if (!line.isProse || !line.text.startsWith('$$')) return undefined
  const last = line.text === '$$' ? line.find((text) => text === '$$') : 0
  const formula = last ? line.lines(1, last - 1) : /^\$\$([^$]+)\$\$$/.exec(line.text)?.slice(1)
  if (!formula) return undefined
  const head = line.dialect === 5 ? '[@math]' : '[engine=math]'
  const content = formula.map((text) => text.trim())
  const effect = { rereads: true, yields: content.join('\n') }
  return { ...line.asBlock(0, last ?? 0, [head], content, MESSAGE), certain: true, effect, inside: 'nothing' }
}

// `$…$` is also Mau for text without markup, so only a TeX command gives a formula away.
const FORMULA = /(?<![\w$\\])(\$\$?)(?![\s$])([^$]{0,300}\\[a-z]{2}[^$]{0,300})(?<!\s)\1(?![\w$])/dg

export function* inlineMath(prose: Prose): Iterable<Finding> {
  if (!prose.written.includes('$')) return
  for (const { start, end, groups } of prose.matches(FORMULA, prose.written)) {
    const at = start - prose.offset
    const isInCode = prose.nodes.some(
      (each) => each.start < at && at < each.end && !/^(text|style)$/.test(each.node.type),
    )
    const formula = groups[2] as string
    if (isInCode || /^(?:[A-Z]:|\.*)\\[\w\\. ]*\\|^[A-Z]:\\/.test(formula)) continue
    yield { ...replacing(start, end, `[math](${formula})`, MESSAGE), inside: 'nothing' }
  }
}
