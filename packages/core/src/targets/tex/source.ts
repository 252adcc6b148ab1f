import { firstLineNumber } from '../../render/line-numbers.ts'
import type { Rendering } from '../../render/rendering.ts'
import type { SourceLineNode, SourceNode } from '../../tree/nodes.ts'
import { markedLines } from '../marked-lines.ts'
import { perRendering } from '../per-rendering.ts'
import { textOfHtml } from '../raw-html.ts'
import { inside, stacked } from '../structure.ts'
import { escapeTex, TexText } from './escape.ts'
import { written } from './inline.ts'

/** The light colours of our stylesheet, and Pygments' classes that have them. */
const TOKEN_COLOURS = new Map(
  Object.entries({
    '596273': 'c c1 cm go ansi-black',
    B3202C: 'k kd kn ow cp gd ansi-red',
    '116B35': 's s1 s2 sb sd sh sr gi ansi-green',
    '0B62C4': 'm mi mf mh kc no nt ss bp vm nl gh gp ansi-blue',
    '6F3FC4': 'nf fm nd gu ansi-magenta',
    '8A5300': 'nc ne nn na nv ansi-yellow',
    '07677A': 'nb kt se si sa ni o ansi-cyan',
  }).flatMap(([colour, classes]) => classes.split(' ').map((name) => [name, colour])),
)

const PAPER = 'F4F5F7'
const HIGHLIGHTED = 'DCE8F7'
const HIGHLIGHTS = new Map(Object.entries({ add: 'DAF0E0', remove: 'F8DEE0', error: 'F8DEE0', important: 'FBEDCB' }))
const MARKS = new Map(Object.entries({ mark: 'C5D9F5', ins: 'BDE5C8', del: 'F3C5C9' }))
const TOKEN = /(?:<span class="([\w -]+)">)?([^<]+)|<(\/?)(mark|ins|del)>|<[^<>]*>/g
const TAB = 4
/** A box cannot be broken across pages, so a huge line is cut into several. */
const BOXFUL = /.{1,500}/gsu

const numbers = perRendering(() => new Map<SourceLineNode, string>())

const boxing = perRendering(() => ({ on: false }))

export function codeBlock(out: Rendering, renderLines: () => string): string {
  boxing(out).on = true
  const lines = renderLines()
  boxing(out).on = false
  return `\\maucode\n${lines}\n\\mauendcode`
}

export function source(node: SourceNode, out: Rendering): string {
  const first = firstLineNumber(node, out)
  if (first !== undefined) {
    const digits = String(first + node.content.length - 1).length
    for (const [index, line] of node.content.entries()) numbers(out).set(line, String(first + index).padStart(digits))
  }
  const code = codeBlock(out, () => inside(node, out))
  const notes = markedLines(node, out).flatMap(({ marker, explanation }) =>
    explanation ? [`\\noindent${marker}\\enspace{\\small ${explanation}}`] : [],
  )
  return stacked([code, ...notes])
}

export function sourceLine(node: SourceLineNode, out: Rendering): string {
  const { highlightStyle, marker } = node
  if (!boxing(out).on) {
    // A template for the block wants the code as typed, for a verbatim environment, which a stranger's code could end.
    const line = marker ? `${node.lineContent} (${marker.value})` : node.lineContent
    return out.settings.safe ? escapeTex(line) : line
  }
  const paper = highlightStyle === null ? PAPER : (HIGHLIGHTS.get(highlightStyle) ?? HIGHLIGHTED)
  const text = withoutTabs(node.lineContent)
  const boxes = (text.match(BOXFUL) ?? ['']).map((part) => coloured(part, node, out))
  const number = numbers(out).get(node)?.replaceAll(' ', '\\ ')
  if (number) boxes[0] = `\\textcolor[HTML]{${TOKEN_COLOURS.get('c')}}{${number}}\\quad ${boxes[0]}`
  if (marker) boxes.push(`${boxes.pop()}\\ ${out.render(marker)}`)
  return boxes.map((box) => `\\mauline{${paper}}{${box}}`).join('\n')
}

function coloured(text: string, node: SourceLineNode, out: Rendering): string {
  const writer = new TexText('code')
  const html = out.prepared.highlighted.ofLine(node) ?? ''
  let paper: string | undefined
  const tokens = [...html.matchAll(TOKEN)].map(([, classes = '', inner = '', closing, mark]) => {
    if (mark) paper = closing ? undefined : MARKS.get(mark)
    const colour = classes
      .split(' ')
      .map((name) => TOKEN_COLOURS.get(name))
      .find(Boolean)
    return { colour, paper, text: textOfHtml(inner).replaceAll('\t', ' '.repeat(TAB)) }
  })
  // A highlighter of the user's own may give any HTML, and the code matters more than its colours.
  if (tokens.map((token) => token.text).join('') !== text) return written(writer, text, node, out)
  return tokens
    .map((token) => {
      const tex = written(writer, token.text, node, out)
      const inked = token.colour ? `\\textcolor[HTML]{${token.colour}}{${tex}}` : tex
      return token.paper && tex ? `\\colorbox[HTML]{${token.paper}}{\\strut{}${inked}}` : inked
    })
    .join('')
}

function withoutTabs(line: string): string {
  let added = 0
  return line.replace(/\t/g, (_tab, at: number) => {
    const width = TAB - ((at + added) % TAB)
    added += width - 1
    return ' '.repeat(width)
  })
}
