import { hide, label, show, unquoted } from './labels.ts'
import {
  type LeaveOut,
  mention,
  NAME,
  Nesting,
  type Rewriter,
  type Rule,
  re,
  readBy,
  Undrawable,
  unreadable,
} from './statements.ts'

const ID = `${NAME}(?:[-.]${NAME})*`
const SHAPES = String.raw`\(\(\(.+?\)\)\)|\(\[.+?\]\)|\(\(.+?\)\)|\[\[.+?\]\]|\[\(.+?\)\]|\{\{.+?\}\}|\[[^[\]]+\]|\([^()]+\)|\{[^{}]+\}|>[^[\]]+\]`
const NODE = new RegExp(String.raw`\s*(${ID})\s*(${SHAPES})?(?::::([\w-]*\w))?\s*`, 'uy')
const OPENER = /^(?:\(\(\(|\(\[|\(\(|\[\[|\[\(|\{\{|\[[/\\](?=.+[/\\]\]$)|.)/
/** An `o` or an `x` right after a line is its end, a circle or a cross. */
const ARROW = /(<)?(-{2,}>|={2,}>|-\.+->|(?:-{3,}|={3,}|-\.+-)(?![-=ox]))\s*(?:\|([^|]*)\|)?/y
const ARROW_AROUND_TEXT = /(<)?((?:--|==)(?![-=ox])|-\.(?![-.]))\s*(\S.*?)\s*(-{2,}[->ox]|={2,}[=>ox]|\.+-[>ox]?)/y
const STATEMENT = /(?:"[^"]*"|\[[^[\]]*\]|\([^()]*\)|\{[^{}]*\}|\|[^|]*\||[^;])+/g
const STYLE = /^(?:fill|stroke|color)\s*:\s*#?\w+$|^stroke-width\s*:\s*[\d.]+(?:px)?$/

/** A node, or with `members` a subgraph. */
interface Box {
  id: string
  text: string
  brackets: [string, string]
  classes: string[]
  styles: string[]
  members?: Set<Box>
  direction?: string
  parent?: Box
}

export const flowchart: Rewriter = (lines, leaveOut) => {
  const boxes = new Map<string, Box>()
  const links: [from: Box, arrow: string, to: Box][] = []
  const classes = new Map<string, string[]>()
  const linkStyles: string[] = []
  const nesting = new Nesting<Box>()
  const boxOf = (name: string) =>
    mention(boxes, name, (id): Box => ({ id, text: name, brackets: ['[', ']'], classes: [], styles: [] }))
  const each = (names: string) => names.split(',').map((name) => name.trim())

  const [header = '', ...statements] = lines
    .map((line) => line.replace(/"[^"]*"/g, (quoted) => hide(quoted, /[()[\]{}|=.-]/g)))
    .map((line) =>
      /^(?:style|classDef|linkStyle)\s/.test(line) ? line : line.replace(/[&#]\w+;/g, (entity) => hide(entity, /;/)),
    )
    .flatMap((line) => line.match(STATEMENT) ?? [])
    .map((statement) => statement.trim())
    .filter(Boolean)
  const [, direction = 'TD'] = /^\S+(?:\s+(TD|TB|LR|BT|RL))?$/.exec(header) ?? unreadable(header)

  function openSubgraph(statement: string, name: string, title: string): void {
    const box = Object.assign(boxOf(name), { text: title })
    if (box.members) throw new Undrawable(`there are two subgraphs "${name}"`)
    box.members = new Set()
    nesting.innermost?.members?.add(box)
    nesting.open(statement, box)
  }

  /** A node belongs to the first subgraph that ends with it inside, wherever else it is mentioned. */
  function closeSubgraph(): void {
    const subgraph = nesting.close('end')
    for (const member of subgraph.members ?? []) if (!liesIn(subgraph, member)) member.parent ??= subgraph
  }

  /** Nodes, with an arrow or `&` between each two. */
  function readChain(statement: string): void {
    let at = 0
    const take = (pattern: RegExp) => {
      pattern.lastIndex = at
      const match = pattern.exec(statement)
      if (match) at = pattern.lastIndex
      return match
    }
    let [sources, arrow]: [Box[], string] = [[], '']
    for (;;) {
      const targets: Box[] = []
      do {
        const [, name = '', shape, className] = take(NODE) ?? unreadable(statement)
        const box = Object.assign(boxOf(name), shape && shapeOf(shape, leaveOut))
        if (className) box.classes.push(className)
        nesting.innermost?.members?.add(box)
        targets.push(box)
      } while (take(/&/y))
      for (const from of sources) for (const to of targets) links.push([from, arrow, to])
      if (at === statement.length) return
      sources = targets
      arrow = arrowOf(take) ?? unreadable(statement)
    }
  }

  // biome-ignore format: one rule a line
  const rules: Rule[] = [
    [re`(subgraph\s+(${ID})\s*\[(.+)\])`, openSubgraph],
    [re`(subgraph\s+("[^"]*"|[^"[\]]+))`, (statement, title) => openSubgraph(statement, title, title)],
    [re`end`, closeSubgraph],
    [re`direction\s+(TD|TB|LR|BT|RL)`, (direction) => Object.assign(nesting.innermost ?? {}, { direction })],
    [re`classDef\s+([\w,-]+)\s+(.+)`, (names, styles) => each(names).map((name) => classes.set(name, [...(classes.get(name) ?? []), ...stylesIn(styles, leaveOut)]))],
    [re`class\s+(${ID}(?:\s*,\s*${ID})*)\s+([\w-]+)`, (names, className) => each(names).map((name) => boxes.get(name)?.classes.push(className))],
    [re`style\s+(${ID})\s+(.+)`, (name, styles) => boxOf(name).styles.push(...stylesIn(styles, leaveOut))],
    [re`linkStyle\s+(default|\d+(?:\s*,\s*\d+)*)\s+(.+)`, (which, styles) => linkStyles.push(`linkStyle ${which} ${stylesIn(styles, leaveOut)},`)],
    [re`(click\s+${ID}\s+["\w].*)`, (statement) => leaveOut(`"${statement}"`)],
    [re`(.+)`, readChain],
  ]
  for (const statement of statements) readBy(rules, statement)
  nesting.end()

  function declare(box: Box): string[] {
    const { id, members, brackets } = box
    const text = label(unquoted(show(box.text)))
    const styles = [...(members ? [] : ['default']), ...box.classes]
      .flatMap((name) => classes.get(name) ?? [])
      .concat(box.styles)
    if (!members) return [id + brackets.join(text), styles.length > 0 ? `style ${id} ${styles}` : '']
    if (styles.length > 0) leaveOut(`the style of "${unquoted(box.text)}"`)
    const inside = [...boxes.values()].filter(({ parent }) => parent === box)
    if (inside.length === 0) return [`${id}[${text}]`]
    // Mermaid too gives a subgraph its own direction only if no link leaves one of its nodes.
    const isClosed = links.every(([from, , to]) => liesIn(from.parent, box) === liesIn(to.parent, box))
    const wanted = box.direction && isClosed && box.direction !== direction ? `direction ${box.direction}` : ''
    // With a direction in any subgraph, the library lays each out alone, and links between them go astray.
    const isSafe = links.every(([from, , to]) => from.parent === to.parent)
    if (wanted && !isSafe) leaveOut(`"${wanted}"`)
    const own = isSafe ? wanted : ''
    return [`subgraph ${id} [${text}]`, own, ...inside.flatMap(declare), 'end']
  }
  const declared = [...boxes.values()].filter(({ parent }) => !parent).flatMap(declare)
  return [
    `flowchart ${direction}`,
    ...declared,
    ...links.map(([from, arrow, to]) => `${from.id} ${arrow} ${to.id}`),
    ...linkStyles,
  ]
}

function liesIn(box: Box | undefined, outer: Box): boolean {
  return box !== undefined && (box === outer || liesIn(box.parent, outer))
}

function shapeOf(shape: string, leaveOut: LeaveOut): Pick<Box, 'text' | 'brackets'> {
  const [opener = ''] = OPENER.exec(shape) ?? []
  const [text, closer] = [shape.slice(opener.length, -opener.length), shape.slice(-opener.length)]
  const isParallelogram = /^\[[/\\]$/.test(opener) && opener[1] === closer[0]
  if (isParallelogram) leaveOut(`the slant of "${unquoted(text)}"`)
  return { text, brackets: isParallelogram ? ['[', ']'] : [opener, closer] }
}

function arrowOf(take: (pattern: RegExp) => RegExpExecArray | null): string | undefined {
  const plain = take(ARROW)
  const [, back = '', start = '', text = '', end = start] = plain ?? take(ARROW_AROUND_TEXT) ?? []
  const hasHead = end.endsWith('>')
  if (!start || /[ox]$/.test(end) || (back && !hasHead)) return undefined
  const line = start.includes('.') ? '-.-' : start.includes('=') ? '==' : '--'
  const arrow = back + (hasHead ? `${line}>` : line.padEnd(3, line))
  return text.trim() ? `${arrow}|${label(unquoted(show(text)))}|` : arrow
}

function stylesIn(written: string, leaveOut: LeaveOut): string[] {
  const styles = written.split(/,(?![^(]*\))/).map((style) => style.trim())
  for (const style of styles) if (style && !STYLE.test(style)) leaveOut(`"${style}"`)
  return styles.filter((style) => STYLE.test(style))
}
