import type { Finding } from '../finding.ts'
import type { Line } from '../line.ts'
import { CODE_FENCE } from './code.ts'

interface Item {
  distance: number
  indent: number
  marker: string
  text: string
  /** The lines that it wraps onto. */
  more: string[]
}

const ITEM = /^([ \t]*)([-+]|[*#]+|\d{1,3}[.)])[ \t]+(\S.*)$/
const TASK = /^\[[ xX]\] /
const ENDS_ITEM = /^(?:\s*(?:>|:::|\||<)|[=.[@:]|\/\/|(.)\1{2,}$)/
const MOST_ITEMS = 1000

const isMau = ({ marker }: Item) => marker[0] === '*' || marker[0] === '#'
const numberOf = ({ marker }: Item) => Number.parseInt(marker, 10)

/** Markers that Mau does not know, nesting by indentation, and task boxes. */
export function list(line: Line): Finding | undefined {
  if (!line.isProse || !ITEM.test(line.text)) return undefined
  const { construct } = line
  // A Mau list is read from its first item. Each line looks only at itself first, which keeps a long list linear.
  const top = construct.kind === 'list-item' ? construct.first - line.index : 0
  const [, indent, marker = '', text = ''] = ITEM.exec(line.text) ?? []
  if (/^[*#]/.test(marker) && !TASK.test(text) && !(indent && isIndentedUnder(line, marker))) return undefined
  if (-top > MOST_ITEMS) return undefined

  const { items, last } = itemsFrom(line, top)
  const [first] = items
  const message = first && whatIsWrong(line, items)
  if (!first || !message) return undefined

  const start = numberOf(first)
  const hasTasks = hasBoxes(items)
  const values = [...(hasTasks && line.dialect === 5 ? ['@tasks'] : []), ...(start > 1 ? [`start=${start}`] : [])]
  const head = values.length > 0 ? [`[${values.join(', ')}]`] : []
  const hasArguments = line.at(top - 1).startsWith('[')
  // A list that goes on after a block needs a fence around it all, and numbers that skip would change.
  const isWhole = !/^\s/.test(line.neighbour(1, last)) && first.indent < 4 && !(hasArguments && head.length > 0)
  const outer = items.filter((item) => item.indent === first.indent)
  const counts = outer.every((item, index) => !(start >= 0) || [start + index, 1].includes(numberOf(item)))
  const changes = [line.replace(top, last, [...head, ...respelled(items)])]
  const isPlain = items.length > 1 && !isDialogue(items) && (isMau(first) || line.isFirst || line.at(-1).endsWith(':'))
  const isIntended = !isMau(first) || items.every((item) => isMau(item) || item.indent > first.indent)
  return {
    start: line.start(top),
    end: line.end(last),
    message,
    changes,
    certain: isWhole && counts && isPlain && isIntended,
    effect: { hides: items.map(({ marker, text }) => marker + (TASK.exec(text)?.[0] ?? '')).join('') },
  }
}

function isIndentedUnder(line: Line, marker: string): boolean {
  const above = line.find((text) => text === '' || ITEM.test(text), -1, -1)
  const [, indent = '', other] = (above !== undefined && ITEM.exec(line.at(above))) || []
  return other?.length === marker.length && widthOf(line.text) >= widthOf(indent) + 2
}

function widthOf(text: string): number {
  return (/^[ \t]*/.exec(text)?.[0] ?? '').replaceAll('\t', '    ').length
}

function itemsFrom(line: Line, top: number): { items: Item[]; last: number } {
  const items: Item[] = []
  let last = top
  for (let distance = top; distance - top < 2 * MOST_ITEMS; distance++) {
    const written = line.at(distance)
    const [, , marker, text = ''] = ITEM.exec(written) ?? []
    const first = items[0]
    if (marker) {
      const item = { distance, indent: widthOf(written), marker, text, more: [] }
      // After a blank line, only an item of the same list.
      const isAnother = first && item.indent <= first.indent && kindOf(item) !== kindOf(first)
      if (isAnother && (last < distance - 1 || isMau(item))) break
      items.push(item)
    } else if (written === '') {
      if (first && !isMau(first) && last === distance - 1) continue
      break
    } else if (last < distance - 1 || ENDS_ITEM.test(written) || CODE_FENCE.test(written)) break
    else items.at(-1)?.more.push(written)
    last = distance
  }
  return { items, last }
}

/** One `[x]` among many items may be anything. */
function hasBoxes(items: Item[]): boolean {
  return items.filter(({ text }) => TASK.test(text)).length * 4 >= items.length
}

function kindOf(item: Item): string {
  return isMau(item) ? '*' : item.marker.replace(/\d+/, '')
}

function whatIsWrong(line: Line, items: Item[]): string | undefined {
  const foreign = items.filter((item) => !isMau(item))
  const [first, second] = foreign
  const hasTasks = hasBoxes(items)
  if (first) {
    if (foreign.every(({ marker, text }) => marker === '-' && /^[“«„]/.test(text))) return undefined
    const isIntroduced = line.at(first.distance - 1).endsWith(':')
    const startsRun = line.isFirst && first === items[0]
    const isNested = first !== items[0] && first.indent > (items[0] as Item).indent
    // One dash or number may start a line of prose by chance, and so may two that stand far apart.
    const isList = second
      ? startsRun ||
        isIntroduced ||
        second.distance === first.distance + 1 ||
        first.more.every((text) => /^\s/.test(text))
      : isIntroduced ||
        (isNested && /^\s*[*#]/.test(line.at(first.distance - 1)) && line.at(first.distance - 1).length < 60) ||
        (startsRun && (items.length > 1 || isLoneItem(line, first)))
    if (!isList && !hasTasks) return undefined
    return `"${first.marker}" starts a list item in Markdown. Mau runs these lines together as prose.`
  }
  if (!hasTasks) {
    const nests = items.some((item, index) => item.indent >= (items[index - 1]?.indent ?? item.indent) + 2)
    return nests ? 'Indentation nests a list in Markdown. In Mau, a longer marker does.' : undefined
  }
  const { source, construct } = line
  const around = [line.neighbour(-1, (items[0] as Item).distance), source.line(construct.from - 2)]
  if (line.dialect !== 5 || around.some((text) => text.startsWith('[') && /[@*]tasks|\{/.test(text))) return undefined
  return 'This is a Markdown task list. Mau shows its boxes as typed.'
}

/** A lone item gives itself away by what it introduces, its indentation, its markup, or the next number further on. */
function isLoneItem(line: Line, item: Item): boolean {
  if (item.text.endsWith(':') || /^ {2}/.test(item.more[0] ?? '')) return true
  const number = numberOf(item)
  const numbered = (wanted: number) => (text: string) =>
    text.startsWith(`${item.marker.replace(/\d+/, String(wanted))} `)
  if (!(number < 30)) return /^(?:\[.*\]\(|\*\*|`)/.test(item.text)
  return (line.find(numbered(number + 1)) ?? line.find(numbered(number - 1), -1, -1)) !== undefined
}

/** Many languages set speech off with dashes. */
function isDialogue(items: Item[]): boolean {
  return items.every(({ marker }) => marker === '-') && items.some(({ text }) => /[?!]$/.test(text))
}

function respelled(items: Item[]): string[] {
  const open: { indent: number; level: number }[] = []
  return items.flatMap((item) => {
    while ((open.at(-1)?.indent ?? -2) > item.indent - 2) open.pop()
    const level = Math.max((open.at(-1)?.level ?? 0) + 1, isMau(item) ? item.marker.length : 1)
    open.push({ indent: item.indent, level })
    const sign = /^[\d#]/.test(item.marker) ? '#' : '*'
    return [`${sign.repeat(level)} ${item.text}`, ...item.more]
  })
}
