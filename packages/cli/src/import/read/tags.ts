import { decodeHTML, decodeHTMLAttribute } from 'entities'
import type { Html, RootContent } from 'mdast'
import { type Element, type Prop, spanning } from './nodes.ts'

// In Markdown, HTML is a flat run of tags. Here they are paired into elements, as MDX has them.

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'=<>`]+?)(?=\s|\/?>|$)))?/g
const TAG = /^<(\/?)([A-Za-z][\w.-]*)((?:\s(?:"[^"]*"|'[^']*'|[^"'<>])*?)?)(\/?)>$/
const PIECE =
  /(<!--[\s\S]*?-->|<(?:script|style|pre|textarea)\b[\s\S]*?(?:<\/(?:script|style|pre|textarea)>|$)|<\/?[A-Za-z][\w.-]*(?:\s(?:"[^"]*"|'[^']*'|[^"'<>])*)?\/?>)/i
const COMMENT = /^<!--((?:(?!-->)[\s\S])*)-->$/
/** Vue's bindings and directives. */
const IS_CODE = /^(?:[:@#]|v-)/

export const VOID_TAGS = new Set('area base br col embed hr img input link meta source track wbr'.split(' '))
export const INLINE_TAGS = new Set(
  'a abbr b br cite code del em i img ins kbd mark q s samp small span strike strong sub sup tt u var'.split(' '),
)

interface Tag {
  name: string
  closes: boolean
  standsAlone: boolean
  isComponent: boolean
  attributes: string
}

function tagOf(html: string): Tag | undefined {
  const [, slash, name, attributes = '', lastSlash] = TAG.exec(html) ?? []
  if (name === undefined) return undefined
  const isComponent = /^[A-Z].*[a-z]/.test(name) || (name.includes('-') && /\s(?:[:@]|v-)\w[\w.:-]*=/.test(attributes))
  const known = isComponent ? name : name.toLowerCase()
  return {
    name: known,
    closes: slash === '/',
    standsAlone: lastSlash === '/' || VOID_TAGS.has(known),
    isComponent,
    attributes,
  }
}

/** The value of JavaScript that is made of literals alone. */
type ValueOf = (code: string) => unknown

function propsOf(attributes: string, evaluate?: ValueOf): Prop[] {
  return [...attributes.matchAll(ATTRIBUTE)].map(([, name = '', double, single, bare]) => {
    const value = double ?? single ?? bare
    if (!IS_CODE.test(name)) return { name, value: value === undefined ? true : decodeHTMLAttribute(value) }
    const bound = /^(?:v-bind)?:([\w-]+)$/.exec(name)?.[1]
    const literal = bound && value ? evaluate?.(decodeHTMLAttribute(value)) : undefined
    return bound && literal !== undefined ? { name: bound, value: literal } : { name, code: value ?? '' }
  })
}

/** Also `#id` and `.class`, as between braces. */
export function propsInBraces(attributes: string): Prop[] {
  return propsOf(
    attributes.replace(/("[^"]*"|'[^']*')|(?<=^|\s)[#.]\S+/g, (names, quoted) =>
      quoted ? names : names.replace(/[#.](?=\S)/g, (sign) => (sign === '#' ? ' id=' : ' class=')),
    ),
  )
}

function commentOrHtml(node: Html): RootContent {
  const text = COMMENT.exec(node.value.trim())?.[1]
  return text === undefined ? node : { type: 'comment', value: text, position: node.position }
}

function isStructure(piece: string): boolean {
  const tag = tagOf(piece)
  return COMMENT.test(piece) || (!!tag && (tag.isComponent || /^(?:details|summary|template)$/.test(tag.name)))
}

/**
 * Cuts a block of HTML at the tags that have an equal in Mau. One that starts with any other stays whole, unless Vue
 * finds a component in it.
 */
export function cutHtmlBlock(node: Html, isVue: boolean): RootContent[] {
  const { position } = node
  const pieces = node.value.trim().split(PIECE).filter(Boolean)
  const html = (value: string): Html => ({ type: 'html', value, position })
  if (pieces.length === 1 && /^<(?:img|hr)\b/i.test(node.value.trim())) return [html(node.value.trim())]
  const first = pieces.find((piece) => piece.trim() !== '' && !COMMENT.test(piece))
  const isComponent = (piece: string) => isVue && tagOf(piece)?.isComponent === true
  if (first !== undefined && !isStructure(first) && !pieces.some(isComponent)) {
    const [, before, closer] = /^([\s\S]*\n)[ \t]*(<\/details>)\s*$/.exec(node.value) ?? []
    return before && closer && !before.includes('<details') ? [html(before.trimEnd()), html(closer)] : [node]
  }

  const nodes: RootContent[] = []
  let run: string[] = []
  let openTags = 0
  const endRun = () => {
    const text = run
      .join('')
      .replace(/^\s*\n/, '')
      .trimEnd()
    const isProse =
      openTags <= 0 && run.every((piece) => !piece.startsWith('<') || INLINE_TAGS.has(tagOf(piece)?.name ?? ''))
    const children = run.map((piece) =>
      piece.startsWith('<') ? html(piece) : ({ type: 'text', value: decodeHTML(piece), position } as const),
    )
    if (text !== '') nodes.push(isProse ? { type: 'paragraph', children, position } : html(text))
    run = []
  }
  for (const piece of pieces) {
    if ((isStructure(piece) && openTags <= 0) || isComponent(piece)) {
      endRun()
      nodes.push(html(piece))
      continue
    }
    const tag = tagOf(piece)
    if (tag && !tag.standsAlone && tag.name !== 'p') openTags += tag.closes ? -1 : 1
    run.push(piece)
  }
  endRun()
  return nodes
}

/** A tag with no partner among its siblings stays HTML. So does one between blocks, unless it has an equal in Mau. */
export function pairTags(nodes: readonly RootContent[], areBlocks: boolean, evaluate: ValueOf): RootContent[] {
  const result: RootContent[] = []
  const open: { tag: Tag; node: Html; index: number }[] = []
  const element = (
    { name, isComponent, attributes }: Tag,
    first: Html,
    last: Html,
    children: RootContent[],
  ): Element => {
    const tags = { open: first.value, close: last === first ? '' : last.value }
    return {
      type: 'element',
      name,
      isComponent,
      props: propsOf(attributes, evaluate),
      children,
      tags,
      position: spanning(first, last),
    }
  }
  for (const node of nodes) {
    const tag = node.type === 'html' ? tagOf(node.value) : undefined
    if (node.type !== 'html' || !tag || (areBlocks && !isStructure(node.value) && !tag.standsAlone)) {
      result.push(node.type === 'html' ? commentOrHtml(node) : node)
    } else if (tag.closes) {
      const [opener] = open.splice(open.findLastIndex((each) => each.tag.name === tag.name) >>> 0)
      result.push(opener ? element(opener.tag, opener.node, node, result.splice(opener.index).slice(1)) : node)
    } else if (tag.standsAlone) {
      result.push(element(tag, node, node, []))
    } else {
      open.push({ tag, node, index: result.push(node) - 1 })
    }
  }
  return result
}
