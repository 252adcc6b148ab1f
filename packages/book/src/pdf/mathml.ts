import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5'
import { array, call, content, dictionary, expression, string, text } from './syntax.ts'

type Element = DefaultTreeAdapterTypes.Element

/** The combining character that Typst takes for each of MathML's accents. */
const ACCENTS = new Map(
  [...'ˆ^ˇ~˜‾¯ˉ˘˙¨ˊ´ˋ`˚→←↔⇀↼…'].map((accent, index) => [
    accent,
    '\u0302\u0302\u030c\u0303\u0303\u0304\u0304\u0304\u0306\u0307\u0308\u0301\u0301\u0300\u0300\u030a\u20d7\u20d6\u20e1\u20d1\u20d0\u20db'.charAt(
      index,
    ),
  ]),
)
const BRACES = new Map(Object.entries({ '⏞': 'overbrace', '⏟': 'underbrace', '⎴': 'overbracket', '⎵': 'underbracket' }))
const ENCLOSURES = new Map(
  Object.entries({
    top: 'math.overline',
    bottom: 'math.underline',
    box: 'boxed',
    updiagonalstrike: 'math.cancel',
    downdiagonalstrike: 'math.cancel.with(inverted: true)',
    horizontalstrike: 'math.cancel.with(angle: 90deg)',
  }),
)
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu
const LENGTH = /^-?\d*\.?\d+(?:em|pt|mm|cm|in)$/

/** Temml's MathML as the content of an equation. Throws for what Typst has no form of. */
export function typstOfMathml(mathml: string): string {
  return childrenOf(parseFragment(mathml)).map(convert).join('')
}

function convert(element: Element | undefined): string {
  if (!element) return ''
  const style = attribute(element, 'style')
  const colour = /(?:^|;)color:\s*(#[\da-f]{6}|#[\da-f]{3})\b/i.exec(style)?.[1]
  let markup = shapeOf(element)
  if (/font-weight:\s*bold/.test(style)) markup = wrapped('math.bold', markup)
  if (/(?:^|;)border:/.test(style)) markup = wrapped('boxed', markup)
  return colour ? call('text', { fill: `rgb(${string(colour)})` }, content(markup)) : markup
}

function shapeOf(element: Element): string {
  const children = childrenOf(element)
  const [first, second, third] = children
  const part = (child: Element | undefined) => content(convert(child))
  const scripts = () => expression('math.scripts', {}, part(first))
  switch (element.tagName) {
    case 'math':
    case 'mrow':
    case 'mpadded':
    case 'mtd':
      return row(children)
    case 'mstyle': {
      const display = attribute(element, 'displaystyle')
      return display ? wrapped(display === 'true' ? 'math.display' : 'math.inline', row(children)) : row(children)
    }
    case 'mi':
    case 'mo':
      return token(element)
    case 'mn':
      return text(textOf(element))
    case 'mtext':
      if (/\btml-(?:eq)?ref\b/.test(attribute(element, 'class'))) throw new Error('it refers to another formula')
      return textOf(element) && call('math-text', {}, string(textOf(element)))
    case 'mspace':
      return space(attribute(element, 'width'))
    case 'mphantom':
      return wrapped('hide', row(children))
    case 'mfrac':
      if (Number.parseFloat(attribute(element, 'linethickness')) !== 0)
        return call('math.frac', {}, part(first), part(second))
      return call('math.vec', { delim: 'none' }, part(first), part(second))
    case 'msqrt':
      return wrapped('math.sqrt', row(children))
    case 'mroot':
      return call('math.root', {}, part(second), part(first))
    case 'msub':
      return call('math.attach', { b: part(second) }, scripts())
    case 'msup':
      return call('math.attach', { t: part(second) }, scripts())
    case 'msubsup':
      return call('math.attach', { b: part(second), t: part(third) }, scripts())
    case 'mover':
      return accented(first, second, true) ?? limits(first, { t: part(second) })
    case 'munder':
      return accented(first, second, false) ?? limits(first, { b: part(second) })
    case 'munderover':
      return limits(first, { b: part(second), t: part(third) })
    case 'mmultiscripts': {
      const split = children.findIndex(({ tagName }) => tagName === 'mprescripts')
      const [br, tr] = children.slice(1, split < 0 ? undefined : split).map(part)
      const [bl, tl] = split < 0 ? [] : children.slice(split + 1).map(part)
      return call('math.attach', { br, tr, bl, tl }, part(first))
    }
    case 'none':
      return ''
    case 'menclose':
      return attribute(element, 'notation')
        .split(' ')
        .reduce((inner, name) => wrapped(ENCLOSURES.get(name) ?? unknown(name), inner), row(children))
    case 'mtable':
      return table(children.map(childrenOf))
    default:
      return unknown(element.tagName)
  }
}

function space(width: string): string {
  return LENGTH.test(width) && Number.parseFloat(width) !== 0 ? `#h(${width})` : ''
}

function unknown(name: string): never {
  throw new Error(`"${name}" has no printed form`)
}

function row(children: Element[]): string {
  const grows = (child: Element | undefined) =>
    child?.tagName === 'mo' && attribute(child, 'fence') === 'true' && attribute(child, 'stretchy') !== 'false'
  const markup = children.map(convert).join('')
  return grows(children[0]) || grows(children.at(-1)) ? wrapped('math.lr', markup) : markup
}

function token(element: Element): string {
  const value = textOf(element)
  if (value === '') return ''
  const isOne = /^\P{M}\p{M}*$/u.test(value)
  if (!isOne) return text(value)
  const symbol = `#symbol(${string(value)})`
  if (element.tagName === 'mi') {
    if (attribute(element, 'mathvariant') === 'normal') return wrapped('math.upright', symbol)
    return /\p{L}/u.test(value) ? symbol : call('math.class', {}, '"normal"', content(symbol))
  }
  const size = attribute(element, 'minsize')
  if (LENGTH.test(size)) return call('math.stretch', { size }, content(symbol))
  if (attribute(element, 'form') === 'infix' && attribute(element, 'stretchy') === 'true')
    return wrapped('math.mid', symbol)
  const isTight = Number.parseFloat(attribute(element, 'lspace')) === 0 && attribute(element, 'stretchy') !== 'true'
  if (isTight && Number.parseFloat(attribute(element, 'rspace')) === 0)
    return call('math.class', {}, '"normal"', content(symbol))
  return /\p{L}/u.test(value) ? wrapped('math.upright', symbol) : symbol
}

function accented(base: Element | undefined, mark: Element | undefined, isOver: boolean): string | undefined {
  if (mark?.tagName !== 'mo') return undefined
  const [brace, accent] = [BRACES.get(textOf(mark)), ACCENTS.get(textOf(mark))]
  if (brace) return wrapped(`math.${brace}`, convert(base))
  if (!isOver || !accent || !attribute(mark, 'stretchy')) return undefined
  return call('math.accent', {}, content(convert(base)), string(accent))
}

function limits(base: Element | undefined, attached: Record<string, string>): string {
  const grows = base?.tagName === 'mo' && attribute(base, 'stretchy') === 'true'
  const inner = grows ? wrapped('math.stretch', convert(base)) : convert(base)
  return call('math.attach', attached, expression('math.limits', {}, content(inner)))
}

function table(all: Element[][]): string {
  // Temml centres a display between two cells of half the width, of which one may hold a tag.
  const isMargin = (cell: Element) => attribute(cell, 'style').includes('width:50%')
  const rows = all.map((cells) => cells.filter((cell) => !isMargin(cell)))
  const tags = all.map((cells) => cells.filter(isMargin).map(convert).join(''))
  const widest = rows.reduce((most, cells) => (cells.length > most.length ? cells : most), [])
  const sides = widest.map((cell) => /tml-(left|right)/.exec(attribute(cell, 'class'))?.[1] ?? 'center')
  const isAligned = sides.length > 1 && sides.every((side, index) => side === (index % 2 ? 'left' : 'right'))
  if (isAligned || all.some((cells) => cells.some(isMargin))) {
    const lines = rows.map((cells, index) => {
      const parts = widest.map((_, at) => content(convert(cells[at])))
      return array(tags[index] ? [...parts, content(`#h(2em)${tags[index]}`)] : parts)
    })
    return call('math-lines', {}, ...lines)
  }
  const ruled = (cells: (Element | undefined)[], side: string) =>
    array(
      cells.slice(0, -1).flatMap((cell, at) => (cell && attribute(cell, 'style').includes(side) ? [`${at + 1}`] : [])),
    )
  const hline = ruled(
    rows.map(([cell]) => cell),
    'border-bottom',
  )
  const named = {
    delim: 'none',
    align: new Set(sides).size === 1 ? sides[0] : undefined,
    'column-gap': '0.9em',
    augment: dictionary({ hline, vline: ruled(widest, 'border-right') }),
  }
  return call('math.mat', named, ...rows.map((cells) => array(widest.map((_, at) => content(convert(cells[at]))))))
}

function wrapped(name: string, markup: string): string {
  return call(name, {}, content(markup))
}

function childrenOf(parent: DefaultTreeAdapterTypes.ParentNode): Element[] {
  return parent.childNodes.filter((node) => 'tagName' in node)
}

function attribute(element: Element, name: string): string {
  return element.attrs.find((each) => each.name === name)?.value ?? ''
}

function textOf(element: Element): string {
  const parts = element.childNodes.map((node) => ('value' in node ? node.value : 'tagName' in node ? textOf(node) : ''))
  return parts.join('').replace(INVISIBLE, '')
}
