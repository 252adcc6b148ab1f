import { validAttributes } from './attributes.ts'
import { validMath } from './mathml.ts'
import { validSvg } from './svg.ts'
import { type Content, type Element, element, isBlank, isElement, NAMESPACES, withClass } from './xml.ts'

const names = (list: string) => new Set(list.split(' '))

const INLINE = names('a abbr b bdi br cite code del em i img ins kbd mark q s samp small span strong sub sup u var wbr')
const HEADERS = names('h1 h2 h3 h4 h5 h6')
/** Blocks that hold only text and inline elements. */
const LINES = new Set(['p', 'pre', ...HEADERS])
const BLOCKS = new Set([...LINES, ...names('blockquote div dl figure hr ol table ul')])
/** Valid only in their parents, or with rules of their own that gain a reader nothing. They become a `div`. */
const AS_DIV = names(
  'address article aside caption center dd dialog dt fieldset figcaption footer form header hgroup legend li main nav search section tbody td tfoot th thead tr',
)
const RENAMED = new Map(
  Object.entries({
    acronym: 'abbr',
    dfn: 'i',
    strike: 's',
    tt: 'code',
    menu: 'ul',
    dir: 'ul',
    xmp: 'pre',
    listing: 'pre',
    plaintext: 'pre',
  }),
)

interface Within {
  /** Only inline elements may stand here. */
  line?: boolean
  link?: boolean
  /** In the head of a table or a term, which can have no header. */
  label?: boolean
}

/** A browser shows any nesting of any elements, and an e-book must be valid. No text is lost on the way. */
export function validXhtml(contents: Content[], within: Within = {}): Content[] {
  return contents.flatMap((content) => (isElement(content) ? valid(content, within) : content))
}

function valid(node: Element, within: Within): Content | Content[] {
  const { xmlns } = node.attributes
  if (node.name === 'svg') return validSvg(node, (html) => validXhtml(html, { link: within.link === true }))
  if (node.name === 'math') return validMath(node, (html) => validXhtml(html, { ...within, line: true }))
  if (xmlns && xmlns !== NAMESPACES.html) return validXhtml(node.children, within)

  let name = RENAMED.get(node.name) ?? node.name
  let { attributes } = node
  if (name === 'center') attributes = { ...attributes, align: 'center' }
  if (name === 'a') attributes = { ...attributes, id: attributes.id ?? attributes.name }
  if (name === 'a' && within.link) name = 'span'
  if (name === 'ruby') return ruby(node, within)
  if (HEADERS.has(name) && within.label) name = 'p'
  if (AS_DIV.has(name)) name = 'div'

  if (BLOCKS.has(name) && within.line) {
    if (name === 'hr') return element('br')
    ;[name, attributes] = ['span', withClass(attributes, 'as-block')]
  } else if (!BLOCKS.has(name) && name !== 'a' && !within.line && node.children.some(holdsBlock)) {
    ;[name, attributes] = ['div', INLINE.has(name) ? withClass(attributes, `as-${name}`) : attributes]
  } else if (!BLOCKS.has(name) && !INLINE.has(name)) name = 'span'

  const inside = {
    ...within,
    link: within.link || name === 'a',
    line: within.line || LINES.has(name) || (INLINE.has(name) && name !== 'a'),
  }
  return renamed({ ...node, attributes }, name, (CONTENTS.get(name) ?? validXhtml)(node.children, inside))
}

function renamed(node: Element, name: string, children: Content[]): Element {
  return { name, attributes: validAttributes(name, node.attributes), children, at: node.at }
}

function holdsBlock(content: Content): boolean {
  if (!isElement(content) || content.attributes.xmlns) return false
  const name = RENAMED.get(content.name) ?? content.name
  return BLOCKS.has(name) || AS_DIV.has(name) || content.children.some(holdsBlock)
}

function isNamed(content: Content | undefined, ...wanted: string[]): boolean {
  return isElement(content) && wanted.includes(content.name)
}

/** An element that is right where it stands. */
function part(node: Element, within: Within): Element {
  const inside = {
    ...within,
    label: within.label || node.name === 'th' || node.name === 'dt',
    line: node.name === 'caption',
  }
  return renamed(node, node.name, validXhtml(node.children, inside))
}

/** What stands between items joins the one before it. */
function items(children: Content[], within: Within): Content[] {
  const list: Element[] = []
  let strays: Content[] = []
  const flush = () => {
    if (!strays.every(isBlank)) {
      if (list.length === 0) list.push(element('li', { class: 'unmarked' }))
      list.at(-1)?.children.push(...validXhtml(strays, within))
    }
    strays = []
  }
  for (const child of children) {
    if (isElement(child) && child.name === 'li') {
      flush()
      list.push(part(child, within))
    } else strays.push(child)
  }
  flush()
  return list
}

/** Each group is one or more terms, and then one or more descriptions. */
function definitions(children: Content[], within: Within): Content[] {
  const list = children
    .flatMap((child) => (isElement(child) && child.name === 'div' ? child.children : child))
    .filter((child) => !isBlank(child))
    .map((child) => part(isElement(child) && isNamed(child, 'dt', 'dd') ? child : element('dd', {}, child), within))
  return [
    ...(list[0]?.name === 'dd' ? [element('dt')] : []),
    ...list,
    ...(list.at(-1)?.name === 'dt' ? [element('dd')] : []),
  ]
}

function figure(children: Content[], within: Within): Content[] {
  const shown = children.filter((child) => !isBlank(child))
  const caption = [shown.at(-1), shown[0]].find((child) => isNamed(child, 'figcaption'))
  return children.flatMap((child) =>
    isElement(child) && child === caption ? part(child, within) : validXhtml([child], within),
  )
}

/** The parser has left only a table's own parts in it, but in any order and number. */
function table(children: Content[], within: Within): Content[] {
  const all = (nodes: Content[], ...wanted: string[]) =>
    nodes.filter(isElement).filter((node) => wanted.includes(node.name))
  const row = (node: Element) =>
    renamed(
      node,
      'tr',
      all(node.children, 'td', 'th').map((cell) => part(cell, within)),
    )
  const group = (node: Element, name: string) => renamed(node, name, all(node.children, 'tr').map(row))
  const columns = (node: Element) =>
    renamed(
      node,
      'colgroup',
      all(node.children, 'col').map((column) => renamed(column, 'col', [])),
    )
  const captions = all(children, 'caption')
  const [[head], [foot]] = [all(children, 'thead'), all(children, 'tfoot')]
  return [
    ...captions
      .slice(0, 1)
      .map((first) => part({ ...first, children: captions.flatMap((one) => one.children) }, within)),
    ...all(children, 'colgroup').map(columns),
    ...(head ? [group(head, 'thead')] : []),
    ...all(children, 'thead', 'tbody', 'tfoot').flatMap((node) =>
      node === head || node === foot ? [] : group(node, 'tbody'),
    ),
    ...(foot ? [group(foot, 'tfoot')] : []),
  ]
}

function ruby(node: Element, within: Within): Element {
  const line = { ...within, line: true }
  const parts = node.children.filter((child) => !isNamed(child, 'rp') && !isBlank(child))
  const isValid = !isNamed(parts[0], 'rt') && isNamed(parts.at(-1), 'rt')
  const children = parts.flatMap((child) =>
    isValid && isElement(child) && child.name === 'rt'
      ? renamed(child, 'rt', validXhtml(child.children, line))
      : validXhtml([child], line),
  )
  return renamed(node, isValid ? 'ruby' : 'span', children)
}

const CONTENTS = new Map(Object.entries({ ul: items, ol: items, dl: definitions, figure, table }))
